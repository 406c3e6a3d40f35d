package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class RealPlainKernels implements RealKernels {
    @Override
    public void combineMirrored(float[] weights, ComplexBatch in, ComplexBatch out, int first, int last, int pairs) {
        for (int pair = 0; pair < pairs; pair++) {
            for (int i = 0; i < in.stride(); i++) {
                float evenRe = sum(weights, 2 * pair, in.re(), i, in.stride());
                float evenIm = sum(weights, 2 * pair, in.im(), i, in.stride());
                float oddRe = sum(weights, 2 * pair + 1, in.re(), i, in.stride());
                float oddIm = sum(weights, 2 * pair + 1, in.im(), i, in.stride());
                out.set(out.offset(last - pair) + i, evenRe + oddIm, evenIm - oddRe);
                out.set(out.offset(first + pair) + i, evenRe - oddIm, evenIm + oddRe);
            }
        }
    }

    @Override
    public void combine(float[] weights, float[] factors, ComplexBatch in, ComplexBatch out, int first, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int i = 0, to = out.offset(first + row); i < in.stride(); i++, to++) {
                float re = sum(weights, row, in.re(), i, in.stride());
                float im = sum(weights, row, in.im(), i, in.stride());
                out.set(
                        to,
                        re * factors[2 * row] - im * factors[2 * row + 1],
                        re * factors[2 * row + 1] + im * factors[2 * row]);
            }
        }
    }

    private static float sum(float[] weights, int row, float[] values, int at, int step) {
        float sum = 0;
        for (int k = row, i = at; k < weights.length; k += ROWS, i += step) {
            sum += weights[k] * values[i];
        }
        return sum;
    }

    @Override
    public void gramRow(float[] a, int width, int row, float[] powers, float[] out, int at, int count) {
        for (int i = 0; i < count * LANES; i++) {
            float sum = 0;
            for (int own = row, power = i % LANES; own < a.length; own += width, power += LANES) {
                sum += powers[power] * a[own] * a[own + i / LANES];
            }
            out[at + i] = sum;
        }
    }

    @Override
    public void eliminate(
            float[] u,
            int at,
            int count,
            int factorAt,
            int factorStep,
            float[] reciprocals,
            int first,
            int terms,
            int from,
            int step) {
        for (int k = 0; k < terms; k++) {
            for (int i = 0; i < count * LANES; i++) {
                float factor = u[factorAt + k * factorStep + i % LANES] * reciprocals[(first + k) * LANES + i % LANES];
                u[at + i] -= factor * u[from + k * step + i];
            }
        }
    }

    @Override
    public void pivot(float[] u, int at, float loading, float[] diagonal, int diagonalAt) {
        for (int lane = 0; lane < LANES; lane++) {
            diagonal[diagonalAt + lane] = 1 / (Math.max(u[at + lane], 0) + 1 + loading * diagonal[diagonalAt + lane]);
        }
    }

    @Override
    public void scale(float[] in, int from, float[] gains, int gainsAt, float[] out, int to, int length) {
        for (int i = 0; i < length; i++) {
            out[to + i] = in[from + i] * gains[gainsAt + i % LANES];
        }
    }
}
