package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

final class PlainPanelKernels implements PanelKernels {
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
}
