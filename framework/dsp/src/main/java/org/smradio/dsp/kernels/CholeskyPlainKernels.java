package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class CholeskyPlainKernels implements CholeskyKernels {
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
    public void subtractTile(ComplexBatch a, int i0, int i1, int j0, int j1, int inner, ComplexBatch out) {
        subtractRow(a, i0, j0, j1, inner, out);
        if (i1 != i0) {
            subtractRow(a, i1, j0, j1, inner, out);
        }
    }

    private static void subtractRow(ComplexBatch a, int i, int j0, int j1, int inner, ComplexBatch out) {
        subtract(a, a.offset(0, i), a.offset(0, j0), inner, out, out.offset(0, i, j0));
        if (j1 != j0) {
            subtract(a, a.offset(0, i), a.offset(0, j1), inner, out, out.offset(0, i, j1));
        }
    }

    private static void subtract(ComplexBatch a, int rowI, int rowJ, int inner, ComplexBatch out, int to) {
        float[] re = a.re();
        float[] im = a.im();
        for (int k = 0; k < inner * LANES; k += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                int i = rowI + k + lane;
                int j = rowJ + k + lane;
                out.re()[to + lane] -= re[i] * re[j] + im[i] * im[j];
                out.im()[to + lane] -= im[i] * re[j] - re[i] * im[j];
            }
        }
    }

    @Override
    public void solveTwoColumns(
            ComplexBatch h,
            ComplexBatch y,
            int first,
            int end,
            float[] loading,
            ComplexBatch z,
            float scale,
            ComplexBatch inverses) {
        float[] re = h.re();
        float[] im = h.im();
        for (int cell = first; cell < end; cell++) {
            for (int lane = 0; lane < LANES; lane++) {
                float a00 = loading[lane];
                float a11 = a00;
                float a10Re = 0;
                float a10Im = 0;
                float r0Re = 0;
                float r0Im = 0;
                float r1Re = 0;
                float r1Im = 0;
                for (int row = 0; row < h.rows(); row++) {
                    int i = h.offset(cell, row) + lane;
                    int k = i + LANES;
                    float yRe = y.re()[y.offset(cell) + row * LANES + lane];
                    float yIm = y.im()[y.offset(cell) + row * LANES + lane];
                    a00 += re[i] * re[i] + im[i] * im[i];
                    a11 += re[k] * re[k] + im[k] * im[k];
                    a10Re += re[k] * re[i] + im[k] * im[i];
                    a10Im += re[k] * im[i] - im[k] * re[i];
                    r0Re += re[i] * yRe + im[i] * yIm;
                    r0Im += re[i] * yIm - im[i] * yRe;
                    r1Re += re[k] * yRe + im[k] * yIm;
                    r1Im += re[k] * yIm - im[k] * yRe;
                }
                float over0 = 1 / (a00 + MatrixKernels.PIVOT_FLOOR);
                float lRe = a10Re * over0;
                float lIm = a10Im * over0;
                float over1 = 1
                        / Math.max(
                                a11 - lRe * a10Re - lIm * a10Im,
                                a11 * MatrixKernels.PIVOT_SHARE + MatrixKernels.PIVOT_FLOOR);
                float z1Re = (r1Re - lRe * r0Re + lIm * r0Im) * over1;
                float z1Im = (r1Im - lRe * r0Im - lIm * r0Re) * over1;
                z.set(
                        z.offset(cell) + lane,
                        r0Re * over0 - lRe * z1Re - lIm * z1Im,
                        r0Im * over0 - lRe * z1Im + lIm * z1Re);
                z.set(z.offset(cell) + LANES + lane, z1Re, z1Im);
                inverses.re()[lane] += scale * (over0 + (lRe * lRe + lIm * lIm) * over1);
                inverses.re()[2 * LANES + lane] -= scale * over1 * lRe;
                inverses.im()[2 * LANES + lane] -= scale * over1 * lIm;
                inverses.re()[3 * LANES + lane] += scale * over1;
            }
        }
    }

    @Override
    public void solveFour(ComplexBatch g, float[] loading, ComplexBatch z, int at, float scale, ComplexBatch inverses) {
        float[] re = g.re();
        float[] im = g.im();
        for (int lane = 0; lane < LANES; lane++) {
            // The imaginary part of a diagonal entry is 0, so its place can hold the least pivot.
            for (int k = 0, i = lane; k < g.rows(); k++, i += (g.rows() + 1) * LANES) {
                re[i] += loading[lane];
                im[i] = re[i] * MatrixKernels.PIVOT_SHARE + MatrixKernels.PIVOT_FLOOR;
            }
            for (int k = 0; k < g.rows(); k++) {
                sweep(g, k, z, at + lane, lane);
            }
            for (int i = 0; i < g.rows() && scale != 0; i++) {
                for (int j = 0, entry = g.offset(0, i) + lane; j <= i; j++, entry += LANES) {
                    inverses.re()[entry] -= scale * re[entry];
                    inverses.im()[entry] -= j < i ? scale * im[entry] : 0;
                }
            }
        }
    }

    /** The sweep operator on pivot k of a lower triangle. Sweeping all pivots turns A into −A⁻¹, and z into A⁻¹·z. */
    private static void sweep(ComplexBatch a, int k, ComplexBatch z, int at, int lane) {
        float[] re = a.re();
        float[] im = a.im();
        int pivot = a.offset(0, k, k) + lane;
        float over = 1 / Math.max(re[pivot], im[pivot]);
        float zRe = z.re()[at + k * LANES];
        float zIm = z.im()[at + k * LANES];
        // From the last row up, so that each row finds column k of the rows above it still unscaled.
        for (int i = a.rows() - 1; i >= 0; i--) {
            if (i == k) {
                continue;
            }
            int ik = a.offset(0, Math.max(i, k), Math.min(i, k)) + lane;
            float lRe = re[ik] * over;
            float lIm = (i > k ? im[ik] : -im[ik]) * over;
            for (int j = 0; j <= i; j++) {
                int jk = a.offset(0, Math.max(j, k), Math.min(j, k)) + lane;
                int ij = a.offset(0, i, j) + lane;
                float columnIm = j > k ? im[jk] : -im[jk];
                if (j != k) {
                    re[ij] -= lRe * re[jk] + lIm * columnIm;
                    im[ij] -= j < i ? lIm * re[jk] - lRe * columnIm : 0;
                }
            }
            z.re()[at + i * LANES] -= lRe * zRe - lIm * zIm;
            z.im()[at + i * LANES] -= lRe * zIm + lIm * zRe;
            re[ik] *= over;
            im[ik] *= over;
        }
        re[pivot] = -over;
        z.set(at + k * LANES, zRe * over, zIm * over);
    }
}
