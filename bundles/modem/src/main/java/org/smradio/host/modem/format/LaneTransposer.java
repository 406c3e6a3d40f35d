package org.smradio.host.modem.format;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;

/**
 * Transposes between plain arrays, one run of values for each lane, and a batch, where the lanes are innermost. It
 * copies four lanes at a time, which is twice as fast as all sixteen, and faster than vector gathers or shuffles. For
 * one thread.
 */
public final class LaneTransposer {
    private static final int AT_ONCE = 4;

    private final float[][] runs = new float[LANES][];
    private final int[] starts = new int[LANES];

    /** Says where a lane's run is. */
    void set(int lane, float[] run, int start) {
        runs[lane] = run;
        starts[lane] = start;
    }

    /** For runs that all lie in one array. */
    void set(float[] run, int[] laneStarts) {
        for (int lane = 0; lane < LANES; lane++) {
            set(lane, run, laneStarts[lane]);
        }
    }

    /** Fills the entry at {@code first} of {@code count} matrices from one channel, for lanes that start at these places. */
    public void gather(Samples from, int channel, int[] laneStarts, int count, ComplexBatch to, int first) {
        set(from.re(channel), laneStarts);
        gather(LANES, count, to.re(), first, to.stride());
        set(from.im(channel), laneStarts);
        gather(LANES, count, to.im(), first, to.stride());
    }

    /** batch[first + i·stride + lane] = run[i], for the first {@code lanes} lanes. */
    void gather(int lanes, int count, float[] batch, int first, int stride) {
        int lane = 0;
        for (; lane + AT_ONCE <= lanes; lane += AT_ONCE) {
            gatherFour(lane, count, batch, first + lane, stride);
        }
        for (; lane < lanes; lane++) {
            for (int i = 0; i < count; i++) {
                batch[first + i * stride + lane] = runs[lane][starts[lane] + i];
            }
        }
    }

    private void gatherFour(int lane, int count, float[] batch, int first, int stride) {
        float[] a = runs[lane];
        float[] b = runs[lane + 1];
        float[] c = runs[lane + 2];
        float[] d = runs[lane + 3];
        int aAt = starts[lane];
        int bAt = starts[lane + 1];
        int cAt = starts[lane + 2];
        int dAt = starts[lane + 3];
        for (int i = 0, at = first; i < count; i++, at += stride) {
            batch[at] = a[aAt + i];
            batch[at + 1] = b[bAt + i];
            batch[at + 2] = c[cAt + i];
            batch[at + 3] = d[dAt + i];
        }
    }

    /** The reverse of {@link #gather}. */
    void scatter(int lanes, int count, float[] batch, int first, int stride) {
        int lane = 0;
        for (; lane + AT_ONCE <= lanes; lane += AT_ONCE) {
            scatterFour(lane, count, batch, first + lane, stride);
        }
        for (; lane < lanes; lane++) {
            for (int i = 0; i < count; i++) {
                runs[lane][starts[lane] + i] = batch[first + i * stride + lane];
            }
        }
    }

    private void scatterFour(int lane, int count, float[] batch, int first, int stride) {
        float[] a = runs[lane];
        float[] b = runs[lane + 1];
        float[] c = runs[lane + 2];
        float[] d = runs[lane + 3];
        int aAt = starts[lane];
        int bAt = starts[lane + 1];
        int cAt = starts[lane + 2];
        int dAt = starts[lane + 3];
        for (int i = 0, at = first; i < count; i++, at += stride) {
            a[aAt + i] = batch[at];
            b[bAt + i] = batch[at + 1];
            c[cAt + i] = batch[at + 2];
            d[dAt + i] = batch[at + 3];
        }
    }
}
