package org.smradio.host.modem.format;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;

/** The unitary DFT of plain rows, sixteen at a time. For one thread. */
public final class RowDft {
    private final ComplexBatch batch;
    private final Dft dft;
    private final LaneTransposer re = new LaneTransposer();
    private final LaneTransposer im = new LaneTransposer();

    private RowDft(ComplexBatch batch, Dft dft) {
        this.batch = batch;
        this.dft = dft;
    }

    public static RowDft forward(int size) {
        ComplexBatch batch = new ComplexBatch(size, 1);
        return new RowDft(batch, Dft.forward(batch));
    }

    public static RowDft inverse(int size) {
        ComplexBatch batch = new ComplexBatch(size, 1);
        return new RowDft(batch, Dft.inverse(batch));
    }

    /** Transforms the first {@code count} channels in place. */
    public void apply(Samples rows, int count) {
        for (int first = 0; first < count; first += LANES) {
            int lanes = Math.min(LANES, count - first);
            for (int lane = 0; lane < lanes; lane++) {
                re.set(lane, rows.re(first + lane), 0);
                im.set(lane, rows.im(first + lane), 0);
            }
            re.gather(lanes, batch.count(), batch.re(), 0, LANES);
            im.gather(lanes, batch.count(), batch.im(), 0, LANES);
            dft.apply(batch, batch);
            re.scatter(lanes, batch.count(), batch.re(), 0, LANES);
            im.scatter(lanes, batch.count(), batch.im(), 0, LANES);
        }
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
