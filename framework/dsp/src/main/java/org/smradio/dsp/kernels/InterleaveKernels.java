package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

/** The loops of {@code LaneTransposer}, and decimation. Value i of run r is value 4·i + r of the interleaved sequence. */
public interface InterleaveKernels {
    int RUNS = 4;

    /**
     * Interleaves the values of four runs from {@code starts[r] + from} on.
     *
     * @param step from each group of sixteen interleaved values to the next. Unless that is 16, the count is a multiple of 4
     */
    void interleave(float[][] runs, int[] starts, int from, int count, float[] out, int at, int step);

    /** The reverse of {@link #interleave}. */
    void deinterleave(float[][] runs, int[] starts, int from, int count, float[] in, int at, int step);

    /** out[to + i] = in[from + i·factor], with its bits unchanged. */
    void decimate(float[] in, int from, int factor, float[] out, int to, int count);

    /** Where an interleaved value lies. */
    static int place(int value, int step) {
        return value / LANES * step + value % LANES;
    }
}
