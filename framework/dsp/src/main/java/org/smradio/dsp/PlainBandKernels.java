package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class PlainBandKernels implements BandKernels {
    @Override
    public void eliminate(
            ComplexBatch g, int gAt, int gStep, ComplexBatch l, int rowAt, int rowStep, int rows, int pivotAt, int n) {
        float[] re = l.re();
        float[] im = l.im();
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                float sumRe = g.re()[gAt + row * gStep + lane];
                float sumIm = g.im()[gAt + row * gStep + lane];
                int i = rowAt + row * rowStep + lane;
                int j = pivotAt + lane;
                for (int k = 0; k < n; k++, i += LANES, j += LANES) {
                    sumRe -= re[i] * re[j] + im[i] * im[j];
                    sumIm -= im[i] * re[j] - re[i] * im[j];
                }
                re[i] = sumRe * re[j];
                im[i] = sumIm * re[j];
            }
        }
    }

    @Override
    public void pivot(float[] diagonal, int diagonalAt, ComplexBatch l, int rowAt, int n) {
        for (int lane = 0; lane < LANES; lane++) {
            float whole = diagonal[diagonalAt + lane];
            float rest = whole;
            int i = rowAt + lane;
            for (int k = 0; k < n; k++, i += LANES) {
                rest -= l.re()[i] * l.re()[i] + l.im()[i] * l.im()[i];
            }
            float least = whole * MatrixKernels.PIVOT_SHARE + MatrixKernels.PIVOT_FLOOR;
            l.re()[i] = 1 / (float) Math.sqrt(Math.max(rest, least));
        }
    }

    @Override
    public void conjugate(ComplexBatch in, int inAt, int inStep, ComplexBatch out, int outAt, int outStep, int count) {
        for (int k = 0; k < count; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                out.re()[outAt + k * outStep + lane] = in.re()[inAt + k * inStep + lane];
                out.im()[outAt + k * outStep + lane] = -in.im()[inAt + k * inStep + lane];
            }
        }
    }

    @Override
    public void branch(float[] costs, int at, int count, float[] steps, int stepsAt, int choices) {
        for (int path = count - 1; path >= 0; path--) {
            for (int choice = choices - 1; choice >= 0; choice--) {
                int to = at + (path * choices + choice) * LANES;
                for (int lane = 0; lane < LANES; lane++) {
                    costs[to + lane] = costs[at + path * LANES + lane] + steps[stepsAt + choice * LANES + lane];
                }
            }
        }
    }

    @Override
    public void merge(
            float[] before,
            float[] steps,
            int stepsAt,
            int choiceBits,
            float[] costs,
            int at,
            int count,
            int[] winners,
            int winnersAt) {
        for (int path = 0; path < count; path++) {
            for (int lane = 0; lane < LANES; lane++) {
                float best = Float.POSITIVE_INFINITY;
                int winner = 0;
                for (int choice = 0; choice < 1 << choiceBits; choice++) {
                    float cost = before[((path << choiceBits) + choice) * LANES + lane]
                            + steps[stepsAt + choice * LANES + lane];
                    if (cost < best) {
                        best = cost;
                        winner = choice;
                    }
                }
                int own = path * LANES + lane;
                costs[at + own] += best;
                winners[winnersAt + own] = (winners[winnersAt + own] << choiceBits) | winner;
            }
        }
    }
}
