package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.Species.FLOATS;
import static org.smradio.dsp.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

/** Four products share their loads, which halves the loads and index checks for each multiply-add. */
final class VectorPanelKernels implements PanelKernels {
    @Override
    public void subtractTile(ComplexBatch a, int i0, int i1, int j0, int j1, int inner, ComplexBatch out) {
        float[] re = a.re();
        float[] im = a.im();
        float[] outRe = out.re();
        float[] outIm = out.im();
        int rowI0 = a.offset(0, i0);
        int rowI1 = a.offset(0, i1);
        int rowJ0 = a.offset(0, j0);
        int rowJ1 = a.offset(0, j1);
        int to00 = out.offset(0, i0, j0);
        int to01 = out.offset(0, i0, j1);
        int to10 = out.offset(0, i1, j0);
        int to11 = out.offset(0, i1, j1);
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector re00 = FloatVector.fromArray(FLOATS, outRe, to00 + lane);
            FloatVector im00 = FloatVector.fromArray(FLOATS, outIm, to00 + lane);
            FloatVector re01 = FloatVector.fromArray(FLOATS, outRe, to01 + lane);
            FloatVector im01 = FloatVector.fromArray(FLOATS, outIm, to01 + lane);
            FloatVector re10 = FloatVector.fromArray(FLOATS, outRe, to10 + lane);
            FloatVector im10 = FloatVector.fromArray(FLOATS, outIm, to10 + lane);
            FloatVector re11 = FloatVector.fromArray(FLOATS, outRe, to11 + lane);
            FloatVector im11 = FloatVector.fromArray(FLOATS, outIm, to11 + lane);
            for (int k = lane; k < inner * LANES; k += LANES) {
                FloatVector b0Re = FloatVector.fromArray(FLOATS, re, rowJ0 + k);
                FloatVector b0Im = FloatVector.fromArray(FLOATS, im, rowJ0 + k);
                FloatVector b1Re = FloatVector.fromArray(FLOATS, re, rowJ1 + k);
                FloatVector b1Im = FloatVector.fromArray(FLOATS, im, rowJ1 + k);
                FloatVector aRe = FloatVector.fromArray(FLOATS, re, rowI0 + k);
                FloatVector minusRe = zero.sub(aRe);
                FloatVector minusIm = zero.sub(FloatVector.fromArray(FLOATS, im, rowI0 + k));
                re00 = minusIm.fma(b0Im, minusRe.fma(b0Re, re00));
                im00 = minusIm.fma(b0Re, aRe.fma(b0Im, im00));
                re01 = minusIm.fma(b1Im, minusRe.fma(b1Re, re01));
                im01 = minusIm.fma(b1Re, aRe.fma(b1Im, im01));
                aRe = FloatVector.fromArray(FLOATS, re, rowI1 + k);
                minusRe = zero.sub(aRe);
                minusIm = zero.sub(FloatVector.fromArray(FLOATS, im, rowI1 + k));
                re10 = minusIm.fma(b0Im, minusRe.fma(b0Re, re10));
                im10 = minusIm.fma(b0Re, aRe.fma(b0Im, im10));
                re11 = minusIm.fma(b1Im, minusRe.fma(b1Re, re11));
                im11 = minusIm.fma(b1Re, aRe.fma(b1Im, im11));
            }
            re00.intoArray(outRe, to00 + lane);
            im00.intoArray(outIm, to00 + lane);
            re01.intoArray(outRe, to01 + lane);
            im01.intoArray(outIm, to01 + lane);
            re10.intoArray(outRe, to10 + lane);
            im10.intoArray(outIm, to10 + lane);
            re11.intoArray(outRe, to11 + lane);
            im11.intoArray(outIm, to11 + lane);
        }
    }
}
