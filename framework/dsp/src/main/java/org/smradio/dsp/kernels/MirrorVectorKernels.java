package org.smradio.dsp.kernels;

import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;

/** {@link RowKernels#combineMirrored}. With E = Σ Re(w)·x and O = Σ Im(w)·x, a row gives E + jO and its mirror image E − jO. */
final class MirrorVectorKernels {
    private MirrorVectorKernels() {}

    /** Twelve sums fill the registers of AVX2. Past the last row of the weights, that row is done again. */
    static void threeRows(ComplexTable weights, int row, ComplexBatch in, ComplexBatch out, int at, int mirrorAt) {
        float[] inRe = in.re();
        float[] inIm = in.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        int length = in.stride();
        int rowB = Math.min(row + 1, weights.rows() - 1);
        int rowC = Math.min(row + 2, weights.rows() - 1);
        int toB = (rowB - row) * length;
        int toC = (rowC - row) * length;
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int i = 0; i < length; i += STEP) {
            FloatVector aEvenRe = zero;
            FloatVector aEvenIm = zero;
            FloatVector aOddRe = zero;
            FloatVector aOddIm = zero;
            FloatVector bEvenRe = zero;
            FloatVector bEvenIm = zero;
            FloatVector bOddRe = zero;
            FloatVector bOddIm = zero;
            FloatVector cEvenRe = zero;
            FloatVector cEvenIm = zero;
            FloatVector cOddRe = zero;
            FloatVector cOddIm = zero;
            for (int k = 0, j = i; k < weights.columns(); k++, j += length) {
                FloatVector re = FloatVector.fromArray(FLOATS, inRe, j);
                FloatVector im = FloatVector.fromArray(FLOATS, inIm, j);
                FloatVector w = FloatVector.broadcast(FLOATS, weights.re(row, k));
                aEvenRe = w.fma(re, aEvenRe);
                aEvenIm = w.fma(im, aEvenIm);
                w = FloatVector.broadcast(FLOATS, weights.im(row, k));
                aOddRe = w.fma(re, aOddRe);
                aOddIm = w.fma(im, aOddIm);
                w = FloatVector.broadcast(FLOATS, weights.re(rowB, k));
                bEvenRe = w.fma(re, bEvenRe);
                bEvenIm = w.fma(im, bEvenIm);
                w = FloatVector.broadcast(FLOATS, weights.im(rowB, k));
                bOddRe = w.fma(re, bOddRe);
                bOddIm = w.fma(im, bOddIm);
                w = FloatVector.broadcast(FLOATS, weights.re(rowC, k));
                cEvenRe = w.fma(re, cEvenRe);
                cEvenIm = w.fma(im, cEvenIm);
                w = FloatVector.broadcast(FLOATS, weights.im(rowC, k));
                cOddRe = w.fma(re, cOddRe);
                cOddIm = w.fma(im, cOddIm);
            }
            aEvenRe.add(aOddIm).intoArray(outRe, mirrorAt + i);
            aEvenIm.sub(aOddRe).intoArray(outIm, mirrorAt + i);
            aEvenRe.sub(aOddIm).intoArray(outRe, at + i);
            aEvenIm.add(aOddRe).intoArray(outIm, at + i);
            bEvenRe.add(bOddIm).intoArray(outRe, mirrorAt - toB + i);
            bEvenIm.sub(bOddRe).intoArray(outIm, mirrorAt - toB + i);
            bEvenRe.sub(bOddIm).intoArray(outRe, at + toB + i);
            bEvenIm.add(bOddRe).intoArray(outIm, at + toB + i);
            cEvenRe.add(cOddIm).intoArray(outRe, mirrorAt - toC + i);
            cEvenIm.sub(cOddRe).intoArray(outIm, mirrorAt - toC + i);
            cEvenRe.sub(cOddIm).intoArray(outRe, at + toC + i);
            cEvenIm.add(cOddRe).intoArray(outIm, at + toC + i);
        }
    }
}
