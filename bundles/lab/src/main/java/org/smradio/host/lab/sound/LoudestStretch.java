package org.smradio.host.lab.sound;

import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;

/** Keeps the strongest unbroken stretch of a stream, in two buffers that take turns. */
final class LoudestStretch {
    private Samples filling;
    private Samples loudest;
    private double mostEnergy;

    LoudestStretch(int channels, int length) {
        filling = new Samples(channels, length);
        loudest = new Samples(channels, length);
    }

    void add(Samples piece) {
        if (piece.gapBefore() != 0) {
            judge();
        }
        for (int from = 0; from < piece.length(); ) {
            int count = Math.min(piece.length() - from, filling.capacity() - filling.length());
            filling.copyFrom(piece, from, filling.length(), count);
            filling.setLength(filling.length() + count);
            from += count;
            if (filling.length() == filling.capacity()) {
                judge();
            }
        }
    }

    /** Without its DC. */
    Samples end() {
        judge();
        for (int row = 0; row < loudest.channels(); row++) {
            centre(loudest.re(row), loudest.length());
            centre(loudest.im(row), loudest.length());
        }
        return loudest;
    }

    private void judge() {
        double energy = 0;
        for (int row = 0; row < filling.channels(); row++) {
            energy += VectorOperations.energy(filling.re(row), filling.im(row), 0, filling.length());
        }
        if (energy > mostEnergy && Double.isFinite(energy)) {
            mostEnergy = energy;
            Samples spare = loudest;
            loudest = filling;
            filling = spare;
        }
        filling.setLength(0);
    }

    private static void centre(float[] values, int length) {
        float mean = (float)
                IntStream.range(0, length).mapToDouble(n -> values[n]).average().orElse(0);
        for (int n = 0; n < length; n++) {
            values[n] -= mean;
        }
    }
}
