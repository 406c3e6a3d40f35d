package org.smradio.dsp.stream;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.InterleaveKernels.RUNS;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.kernels.Kernels;

/**
 * Transposes between plain arrays, one run of values for each lane, and a batch, where the lanes are innermost. It interleaves
 * four runs at a time, and then the four results, which stay in the first-level cache. It is not thread-safe.
 */
public final class LaneTransposer {
    /** Values of each lane that are moved at once. A symbol of 512 samples and its prefix fit, so consecutive symbols are read without a jump. */
    private static final int PIECE = 592;

    private static final int[] AT_START = new int[RUNS];

    /** {@code [lane mod 4][lane / 4]}, as are the starts. */
    private final float[][][] runs = new float[RUNS][RUNS][];

    private final int[][] starts = new int[RUNS][RUNS];
    private final float[][] buffers = new float[RUNS][RUNS * PIECE];

    /** Says where a lane's run is. Every lane needs one. */
    public void set(int lane, float[] run, int start) {
        runs[lane % RUNS][lane / RUNS] = run;
        starts[lane % RUNS][lane / RUNS] = start;
    }

    /** Fills the entry at {@code first} of {@code count} matrices from one channel, for lanes that start at these places. */
    public void gather(Samples from, int channel, int[] laneStarts, int count, ComplexBatch to, int first) {
        gather(from.re(channel), laneStarts, count, to.re(), first, to.stride());
        gather(from.im(channel), laneStarts, count, to.im(), first, to.stride());
    }

    private void gather(float[] run, int[] laneStarts, int count, float[] batch, int first, int stride) {
        if (count == 1) {
            for (int lane = 0; lane < LANES; lane++) {
                batch[first + lane] = run[laneStarts[lane]];
            }
            return;
        }
        for (int lane = 0; lane < LANES; lane++) {
            set(lane, run, laneStarts[lane]);
        }
        gather(count, batch, first, stride);
    }

    /** Sets batch[first + i·stride + lane] to value i of each lane's run. */
    public void gather(int count, float[] batch, int first, int stride) {
        for (int done = 0; done < count; done += PIECE) {
            int piece = Math.min(PIECE, count - done);
            for (int group = 0; group < RUNS; group++) {
                Kernels.INTERLEAVE.interleave(runs[group], starts[group], done, piece, buffers[group], 0, LANES);
            }
            Kernels.INTERLEAVE.interleave(buffers, AT_START, 0, RUNS * piece, batch, first + done * stride, stride);
        }
    }

    /** The reverse of {@link #gather(int, float[], int, int)}. */
    public void scatter(int count, float[] batch, int first, int stride) {
        for (int done = 0; done < count; done += PIECE) {
            int piece = Math.min(PIECE, count - done);
            Kernels.INTERLEAVE.deinterleave(buffers, AT_START, 0, RUNS * piece, batch, first + done * stride, stride);
            for (int group = 0; group < RUNS; group++) {
                Kernels.INTERLEAVE.deinterleave(runs[group], starts[group], done, piece, buffers[group], 0, LANES);
            }
        }
    }
}
