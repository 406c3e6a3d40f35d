package org.smradio.host.link.diagnosis;

import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;

/** Keeps the strongest gap-free segment of a stream, by double buffering. */
public final class StrongestSegment {
    private Samples filling;
    private Samples strongest;
    private double mostEnergy;

    public StrongestSegment(int channels, int length) {
        filling = new Samples(channels, length);
        strongest = new Samples(channels, length);
    }

    public void add(Samples piece) {
        if (piece.gapBefore() != 0) {
            keepIfStronger();
        }
        for (int from = 0; from < piece.length(); ) {
            int count = Math.min(piece.length() - from, filling.capacity() - filling.length());
            filling.copyFrom(piece, from, filling.length(), count);
            filling.setLength(filling.length() + count);
            from += count;
            if (filling.length() == filling.capacity()) {
                keepIfStronger();
            }
        }
    }

    /** Without its DC. */
    public Samples end() {
        keepIfStronger();
        for (int row = 0; row < strongest.channels(); row++) {
            centre(strongest.re(row), strongest.length());
            centre(strongest.im(row), strongest.length());
        }
        return strongest;
    }

    private void keepIfStronger() {
        double energy = 0;
        for (int row = 0; row < filling.channels(); row++) {
            energy += VectorOperations.energy(filling.re(row), filling.im(row), 0, filling.length());
        }
        if (energy > mostEnergy && Double.isFinite(energy)) {
            mostEnergy = energy;
            Samples spare = strongest;
            strongest = filling;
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
