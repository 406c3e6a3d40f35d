package org.smradio.host.modem.format;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;
import org.smradio.dsp.stream.LaneTransposer;

/** The unitary DFT of plain rows, sixteen at a time. For one thread. */
public final class RowDft {
    private final ComplexBatch batch;
    private final Dft dft;
    private final LaneTransposer transposer = new LaneTransposer();

    /** The row of all idle lanes. It stays 0. */
    private final float[] idle;

    public RowDft(int size) {
        batch = new ComplexBatch(size, 1);
        dft = Dft.forward(batch);
        idle = new float[size];
    }

    public int size() {
        return batch.count();
    }

    /** Transforms the first {@code count} channels in place. */
    public void forward(Samples rows, int count) {
        transform(rows, count, batch.re(), batch.im());
    }

    /** With the real and the imaginary parts exchanged, the forward transform is the inverse one. */
    public void inverse(Samples rows, int count) {
        transform(rows, count, batch.im(), batch.re());
    }

    private void transform(Samples rows, int count, float[] re, float[] im) {
        for (int first = 0; first < count; first += LANES) {
            select(rows, first, count, false).gather(batch.count(), re, 0, LANES);
            select(rows, first, count, true).gather(batch.count(), im, 0, LANES);
            dft.apply(batch, batch);
            transposer.scatter(batch.count(), im, 0, LANES);
            select(rows, first, count, false).scatter(batch.count(), re, 0, LANES);
        }
    }

    private LaneTransposer select(Samples rows, int first, int end, boolean imaginary) {
        for (int lane = 0, row = first; lane < LANES; lane++, row++) {
            transposer.set(lane, row >= end ? idle : imaginary ? rows.im(row) : rows.re(row), 0);
        }
        return transposer;
    }

    public static void clear(Samples rows, int row) {
        Arrays.fill(rows.re(row), 0);
        Arrays.fill(rows.im(row), 0);
    }

    /** Copies the bins around the carrier, from the lowest. */
    public static void centre(float[] bins, float[] tones) {
        int below = tones.length / 2;
        System.arraycopy(bins, bins.length - below, tones, 0, below);
        System.arraycopy(bins, 0, tones, below, tones.length - below);
    }

    /** The inverse of {@link #centre}; the other bins become 0. */
    public static void uncentre(float[] tones, float[] bins) {
        int below = tones.length / 2;
        System.arraycopy(tones, 0, bins, bins.length - below, below);
        System.arraycopy(tones, below, bins, 0, tones.length - below);
        Arrays.fill(bins, tones.length - below, bins.length - below, 0);
    }

    /** The bin of tone {@code index} of {@code tones} around the carrier, in a transform of {@code size}. */
    public static int bin(int index, int tones, int size) {
        int bin = index - tones / 2;
        while (bin < 0) {
            bin += size;
        }
        while (bin >= size) {
            bin -= size;
        }
        return bin;
    }
}
