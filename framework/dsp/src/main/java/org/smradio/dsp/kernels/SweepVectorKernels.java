package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

/**
 * {@link CholeskyKernels#solveFour} for one vector of lanes. Each step waits for the one before it, so the whole system stays in
 * registers. A step sweeps pivot 0 and then moves it to the last place, which lets one loop serve all four pivots.
 */
final class SweepVectorKernels {
    private SweepVectorKernels() {}

    static void solveFour(
            ComplexBatch g, float[] loading, ComplexBatch z, int at, float scale, ComplexBatch inverses, int lane) {
        float[] re = g.re();
        float[] im = g.im();
        int to = at + lane;
        FloatVector load = FloatVector.fromArray(FLOATS, loading, lane);
        FloatVector minusOne = FloatVector.broadcast(FLOATS, -1f);
        FloatVector a00 = FloatVector.fromArray(FLOATS, re, lane).add(load);
        FloatVector a10Re = FloatVector.fromArray(FLOATS, re, lane + 4 * LANES);
        FloatVector a10Im = FloatVector.fromArray(FLOATS, im, lane + 4 * LANES);
        FloatVector a11 = FloatVector.fromArray(FLOATS, re, lane + 5 * LANES).add(load);
        FloatVector a20Re = FloatVector.fromArray(FLOATS, re, lane + 8 * LANES);
        FloatVector a20Im = FloatVector.fromArray(FLOATS, im, lane + 8 * LANES);
        FloatVector a21Re = FloatVector.fromArray(FLOATS, re, lane + 9 * LANES);
        FloatVector a21Im = FloatVector.fromArray(FLOATS, im, lane + 9 * LANES);
        FloatVector a22 = FloatVector.fromArray(FLOATS, re, lane + 10 * LANES).add(load);
        FloatVector a30Re = FloatVector.fromArray(FLOATS, re, lane + 12 * LANES);
        FloatVector a30Im = FloatVector.fromArray(FLOATS, im, lane + 12 * LANES);
        FloatVector a31Re = FloatVector.fromArray(FLOATS, re, lane + 13 * LANES);
        FloatVector a31Im = FloatVector.fromArray(FLOATS, im, lane + 13 * LANES);
        FloatVector a32Re = FloatVector.fromArray(FLOATS, re, lane + 14 * LANES);
        FloatVector a32Im = FloatVector.fromArray(FLOATS, im, lane + 14 * LANES);
        FloatVector a33 = FloatVector.fromArray(FLOATS, re, lane + 15 * LANES).add(load);
        FloatVector z0Re = FloatVector.fromArray(FLOATS, z.re(), to);
        FloatVector z0Im = FloatVector.fromArray(FLOATS, z.im(), to);
        FloatVector z1Re = FloatVector.fromArray(FLOATS, z.re(), to + LANES);
        FloatVector z1Im = FloatVector.fromArray(FLOATS, z.im(), to + LANES);
        FloatVector z2Re = FloatVector.fromArray(FLOATS, z.re(), to + 2 * LANES);
        FloatVector z2Im = FloatVector.fromArray(FLOATS, z.im(), to + 2 * LANES);
        FloatVector z3Re = FloatVector.fromArray(FLOATS, z.re(), to + 3 * LANES);
        FloatVector z3Im = FloatVector.fromArray(FLOATS, z.im(), to + 3 * LANES);
        for (int left = 4, diagonal = lane; left != 0; left--, diagonal += 5 * LANES) {
            FloatVector least = FloatVector.fromArray(FLOATS, re, diagonal)
                    .add(load)
                    .fma(MatrixKernels.PIVOT_SHARE, MatrixKernels.PIVOT_FLOOR);
            FloatVector swept = minusOne.div(a00.blend(least, a00.lt(least)));
            // Row i gains m[i] times row 0.
            FloatVector m1Re = a10Re.mul(swept);
            FloatVector m1Im = a10Im.mul(swept);
            FloatVector m2Re = a20Re.mul(swept);
            FloatVector m2Im = a20Im.mul(swept);
            FloatVector m3Re = a30Re.mul(swept);
            FloatVector m3Im = a30Im.mul(swept);
            FloatVector next10Re = m2Im.fma(a10Im, m2Re.fma(a10Re, a21Re));
            FloatVector next10Im = m2Im.fma(a10Re, a21Im).sub(m2Re.mul(a10Im));
            FloatVector next20Re = m3Im.fma(a10Im, m3Re.fma(a10Re, a31Re));
            FloatVector next20Im = m3Im.fma(a10Re, a31Im).sub(m3Re.mul(a10Im));
            a21Re = m3Im.fma(a20Im, m3Re.fma(a20Re, a32Re));
            a21Im = m3Im.fma(a20Re, a32Im).sub(m3Re.mul(a20Im));
            a00 = m1Im.fma(a10Im, m1Re.fma(a10Re, a11));
            a11 = m2Im.fma(a20Im, m2Re.fma(a20Re, a22));
            a22 = m3Im.fma(a30Im, m3Re.fma(a30Re, a33));
            a33 = swept;
            a10Re = next10Re;
            a10Im = next10Im;
            a20Re = next20Re;
            a20Im = next20Im;
            a30Re = m1Re.neg();
            a30Im = m1Im;
            a31Re = m2Re.neg();
            a31Im = m2Im;
            a32Re = m3Re.neg();
            a32Im = m3Im;
            FloatVector firstRe = z0Re;
            FloatVector firstIm = z0Im;
            FloatVector minusIm = firstIm.neg();
            z0Re = m1Im.fma(minusIm, m1Re.fma(firstRe, z1Re));
            z0Im = m1Im.fma(firstRe, m1Re.fma(firstIm, z1Im));
            z1Re = m2Im.fma(minusIm, m2Re.fma(firstRe, z2Re));
            z1Im = m2Im.fma(firstRe, m2Re.fma(firstIm, z2Im));
            z2Re = m3Im.fma(minusIm, m3Re.fma(firstRe, z3Re));
            z2Im = m3Im.fma(firstRe, m3Re.fma(firstIm, z3Im));
            z3Re = firstRe.neg().mul(swept);
            z3Im = minusIm.mul(swept);
        }
        z0Re.intoArray(z.re(), to);
        z0Im.intoArray(z.im(), to);
        z1Re.intoArray(z.re(), to + LANES);
        z1Im.intoArray(z.im(), to + LANES);
        z2Re.intoArray(z.re(), to + 2 * LANES);
        z2Im.intoArray(z.im(), to + 2 * LANES);
        z3Re.intoArray(z.re(), to + 3 * LANES);
        z3Im.intoArray(z.im(), to + 3 * LANES);
        if (scale != 0) {
            float[] sumRe = inverses.re();
            float[] sumIm = inverses.im();
            FloatVector weight = FloatVector.broadcast(FLOATS, -scale);
            a00.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane)).intoArray(sumRe, lane);
            a10Re.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane + 4 * LANES))
                    .intoArray(sumRe, lane + 4 * LANES);
            a10Im.fma(weight, FloatVector.fromArray(FLOATS, sumIm, lane + 4 * LANES))
                    .intoArray(sumIm, lane + 4 * LANES);
            a11.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane + 5 * LANES))
                    .intoArray(sumRe, lane + 5 * LANES);
            a20Re.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane + 8 * LANES))
                    .intoArray(sumRe, lane + 8 * LANES);
            a20Im.fma(weight, FloatVector.fromArray(FLOATS, sumIm, lane + 8 * LANES))
                    .intoArray(sumIm, lane + 8 * LANES);
            a21Re.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane + 9 * LANES))
                    .intoArray(sumRe, lane + 9 * LANES);
            a21Im.fma(weight, FloatVector.fromArray(FLOATS, sumIm, lane + 9 * LANES))
                    .intoArray(sumIm, lane + 9 * LANES);
            a22.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane + 10 * LANES))
                    .intoArray(sumRe, lane + 10 * LANES);
            a30Re.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane + 12 * LANES))
                    .intoArray(sumRe, lane + 12 * LANES);
            a30Im.fma(weight, FloatVector.fromArray(FLOATS, sumIm, lane + 12 * LANES))
                    .intoArray(sumIm, lane + 12 * LANES);
            a31Re.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane + 13 * LANES))
                    .intoArray(sumRe, lane + 13 * LANES);
            a31Im.fma(weight, FloatVector.fromArray(FLOATS, sumIm, lane + 13 * LANES))
                    .intoArray(sumIm, lane + 13 * LANES);
            a32Re.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane + 14 * LANES))
                    .intoArray(sumRe, lane + 14 * LANES);
            a32Im.fma(weight, FloatVector.fromArray(FLOATS, sumIm, lane + 14 * LANES))
                    .intoArray(sumIm, lane + 14 * LANES);
            a33.fma(weight, FloatVector.fromArray(FLOATS, sumRe, lane + 15 * LANES))
                    .intoArray(sumRe, lane + 15 * LANES);
        }
    }
}
