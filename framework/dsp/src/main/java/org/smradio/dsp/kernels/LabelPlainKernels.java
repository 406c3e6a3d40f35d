package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class LabelPlainKernels implements LabelKernels {
    @Override
    public void slice(
            float[] grid,
            int points,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            int[] labels,
            int labelsAt,
            int slots) {
        for (int i = 0; i < slots * LANES; i++) {
            int lane = i % LANES;
            float best = Float.POSITIVE_INFINITY;
            labels[labelsAt + i] = 0;
            for (int column = 0; column < columns; column++) {
                int from = at + (i - lane) * columns + column * LANES + lane;
                float re = correlations.re()[from];
                float im = correlations.im()[from];
                float energy = energies[energiesAt + column * LANES + lane];
                int x = 0;
                int y = 3;
                for (int step = GRID_STEP; step < grid.length; step += GRID_STEP) {
                    x = energy * grid[step] < re ? step : x;
                    y = energy * grid[step + 3] < im ? step + 3 : y;
                }
                float cost =
                        grid[x + 1] * (energy / 2 * grid[x + 1] - re) + grid[y + 1] * (energy / 2 * grid[y + 1] - im);
                if (cost < best) {
                    best = cost;
                    labels[labelsAt + i] = column * points + (int) (grid[x + 2] + grid[y + 2]);
                }
            }
        }
    }

    @Override
    public void packSigns(float[] llrs, int bits, int[] labels) {
        for (int i = 0; i < labels.length; i++) {
            int first = i / LANES * bits * LANES + i % LANES;
            labels[i] = 0;
            for (int bit = 0; bit < bits; bit++) {
                labels[i] = 2 * labels[i] + (Float.floatToRawIntBits(llrs[first + bit * LANES]) >>> 31);
            }
        }
    }

    @Override
    public void countErrors(
            int[] sent, int[] decided, int from, int to, int streams, int bitMask, int spatialMask, int[] counts) {
        for (int use = from; use < to; use += streams * LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                int any = 0;
                for (int i = use + lane; i < use + streams * LANES; i += LANES) {
                    int wrong = (sent[i] ^ decided[i]) & bitMask;
                    counts[lane] += Integer.bitCount(wrong);
                    counts[LANES + lane] += Integer.bitCount(wrong & spatialMask);
                    any |= wrong;
                }
                counts[2 * LANES + lane] += Integer.signum(any);
            }
        }
    }
}
