package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

/** {@link MatrixKernels#normalEquations} for four columns and one vector of lanes. Constant offsets let the loads share their bounds checks. */
final class FourColumnVectorKernels {
    private FourColumnVectorKernels() {}

    static void gram(ComplexBatch h, int hAt, ComplexBatch g, int gAt) {
        float[] hRe = h.re();
        float[] hIm = h.im();
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector g00 = zero;
        FloatVector g10Re = zero;
        FloatVector g10Im = zero;
        FloatVector g11 = zero;
        FloatVector g20Re = zero;
        FloatVector g20Im = zero;
        FloatVector g21Re = zero;
        FloatVector g21Im = zero;
        FloatVector g22 = zero;
        FloatVector g30Re = zero;
        FloatVector g30Im = zero;
        FloatVector g31Re = zero;
        FloatVector g31Im = zero;
        FloatVector g32Re = zero;
        FloatVector g32Im = zero;
        FloatVector g33 = zero;
        for (int left = h.rows(), i = hAt; left != 0; left--, i += 4 * LANES) {
            FloatVector h0Re = FloatVector.fromArray(FLOATS, hRe, i);
            FloatVector h0Im = FloatVector.fromArray(FLOATS, hIm, i);
            FloatVector minusIm = h0Im.neg();
            g00 = h0Im.fma(h0Im, h0Re.fma(h0Re, g00));
            FloatVector h1Re = FloatVector.fromArray(FLOATS, hRe, i + LANES);
            FloatVector h1Im = FloatVector.fromArray(FLOATS, hIm, i + LANES);
            minusIm = h1Im.neg();
            g10Re = h1Im.fma(h0Im, h1Re.fma(h0Re, g10Re));
            g10Im = minusIm.fma(h0Re, h1Re.fma(h0Im, g10Im));
            g11 = h1Im.fma(h1Im, h1Re.fma(h1Re, g11));
            FloatVector h2Re = FloatVector.fromArray(FLOATS, hRe, i + 2 * LANES);
            FloatVector h2Im = FloatVector.fromArray(FLOATS, hIm, i + 2 * LANES);
            minusIm = h2Im.neg();
            g20Re = h2Im.fma(h0Im, h2Re.fma(h0Re, g20Re));
            g20Im = minusIm.fma(h0Re, h2Re.fma(h0Im, g20Im));
            g21Re = h2Im.fma(h1Im, h2Re.fma(h1Re, g21Re));
            g21Im = minusIm.fma(h1Re, h2Re.fma(h1Im, g21Im));
            g22 = h2Im.fma(h2Im, h2Re.fma(h2Re, g22));
            FloatVector h3Re = FloatVector.fromArray(FLOATS, hRe, i + 3 * LANES);
            FloatVector h3Im = FloatVector.fromArray(FLOATS, hIm, i + 3 * LANES);
            minusIm = h3Im.neg();
            g30Re = h3Im.fma(h0Im, h3Re.fma(h0Re, g30Re));
            g30Im = minusIm.fma(h0Re, h3Re.fma(h0Im, g30Im));
            g31Re = h3Im.fma(h1Im, h3Re.fma(h1Re, g31Re));
            g31Im = minusIm.fma(h1Re, h3Re.fma(h1Im, g31Im));
            g32Re = h3Im.fma(h2Im, h3Re.fma(h2Re, g32Re));
            g32Im = minusIm.fma(h2Re, h3Re.fma(h2Im, g32Im));
            g33 = h3Im.fma(h3Im, h3Re.fma(h3Re, g33));
        }
        float[] gRe = g.re();
        float[] gIm = g.im();
        g00.intoArray(gRe, gAt);
        zero.intoArray(gIm, gAt);
        g10Re.intoArray(gRe, gAt + 4 * LANES);
        g10Im.intoArray(gIm, gAt + 4 * LANES);
        g11.intoArray(gRe, gAt + 5 * LANES);
        zero.intoArray(gIm, gAt + 5 * LANES);
        g20Re.intoArray(gRe, gAt + 8 * LANES);
        g20Im.intoArray(gIm, gAt + 8 * LANES);
        g21Re.intoArray(gRe, gAt + 9 * LANES);
        g21Im.intoArray(gIm, gAt + 9 * LANES);
        g22.intoArray(gRe, gAt + 10 * LANES);
        zero.intoArray(gIm, gAt + 10 * LANES);
        g30Re.intoArray(gRe, gAt + 12 * LANES);
        g30Im.intoArray(gIm, gAt + 12 * LANES);
        g31Re.intoArray(gRe, gAt + 13 * LANES);
        g31Im.intoArray(gIm, gAt + 13 * LANES);
        g32Re.intoArray(gRe, gAt + 14 * LANES);
        g32Im.intoArray(gIm, gAt + 14 * LANES);
        g33.intoArray(gRe, gAt + 15 * LANES);
        zero.intoArray(gIm, gAt + 15 * LANES);
    }

    static void match(ComplexBatch h, int hAt, ComplexBatch y, int yAt, ComplexBatch z, int zAt) {
        float[] hRe = h.re();
        float[] hIm = h.im();
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector z0Re = zero;
        FloatVector z0Im = zero;
        FloatVector z1Re = zero;
        FloatVector z1Im = zero;
        FloatVector z2Re = zero;
        FloatVector z2Im = zero;
        FloatVector z3Re = zero;
        FloatVector z3Im = zero;
        for (int left = h.rows(), i = hAt, j = yAt; left != 0; left--, i += 4 * LANES, j += LANES) {
            FloatVector re = FloatVector.fromArray(FLOATS, y.re(), j);
            FloatVector im = FloatVector.fromArray(FLOATS, y.im(), j);
            FloatVector minusRe = re.neg();
            FloatVector real = FloatVector.fromArray(FLOATS, hRe, i);
            FloatVector imaginary = FloatVector.fromArray(FLOATS, hIm, i);
            z0Re = imaginary.fma(im, real.fma(re, z0Re));
            z0Im = imaginary.fma(minusRe, real.fma(im, z0Im));
            real = FloatVector.fromArray(FLOATS, hRe, i + LANES);
            imaginary = FloatVector.fromArray(FLOATS, hIm, i + LANES);
            z1Re = imaginary.fma(im, real.fma(re, z1Re));
            z1Im = imaginary.fma(minusRe, real.fma(im, z1Im));
            real = FloatVector.fromArray(FLOATS, hRe, i + 2 * LANES);
            imaginary = FloatVector.fromArray(FLOATS, hIm, i + 2 * LANES);
            z2Re = imaginary.fma(im, real.fma(re, z2Re));
            z2Im = imaginary.fma(minusRe, real.fma(im, z2Im));
            real = FloatVector.fromArray(FLOATS, hRe, i + 3 * LANES);
            imaginary = FloatVector.fromArray(FLOATS, hIm, i + 3 * LANES);
            z3Re = imaginary.fma(im, real.fma(re, z3Re));
            z3Im = imaginary.fma(minusRe, real.fma(im, z3Im));
        }
        z0Re.intoArray(z.re(), zAt);
        z0Im.intoArray(z.im(), zAt);
        z1Re.intoArray(z.re(), zAt + LANES);
        z1Im.intoArray(z.im(), zAt + LANES);
        z2Re.intoArray(z.re(), zAt + 2 * LANES);
        z2Im.intoArray(z.im(), zAt + 2 * LANES);
        z3Re.intoArray(z.re(), zAt + 3 * LANES);
        z3Im.intoArray(z.im(), zAt + 3 * LANES);
    }
}
