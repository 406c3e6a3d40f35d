package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

final class SoftVectorKernels implements SoftKernels {
    @Override
    public void list(
            float[] points,
            ComplexBatch correlations,
            int at,
            float[] energies,
            int energiesAt,
            int columns,
            float[] baseCosts,
            float[] scales,
            float[] out,
            int outAt,
            int outStep) {
        int columnStep = points.length / 3 * outStep;
        for (int i = 0; i < columns * LANES; i += STEP) {
            int lane = i & (LANES - 1);
            FloatVector scale = FloatVector.fromArray(FLOATS, scales, lane);
            FloatVector base = FloatVector.fromArray(FLOATS, baseCosts, lane).mul(scale);
            FloatVector re =
                    FloatVector.fromArray(FLOATS, correlations.re(), at + i).mul(scale);
            FloatVector im =
                    FloatVector.fromArray(FLOATS, correlations.im(), at + i).mul(scale);
            FloatVector energy =
                    FloatVector.fromArray(FLOATS, energies, energiesAt + i).mul(scale);
            for (int p = 0, to = outAt + i / LANES * columnStep + lane; p < points.length; p += 3, to += outStep) {
                FloatVector cost = energy.fma(FloatVector.broadcast(FLOATS, points[p]), base);
                cost = re.fma(FloatVector.broadcast(FLOATS, points[p + 1]), cost);
                im.fma(FloatVector.broadcast(FLOATS, points[p + 2]), cost).intoArray(out, to);
            }
        }
    }

    @Override
    public void merge(
            float[] a,
            int aAt,
            float[] b,
            int bAt,
            int bStep,
            float[] offsets,
            int offsetsAt,
            float[] out,
            int outAt,
            int outStep,
            int count) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector widest = FloatVector.broadcast(FLOATS, WIDEST_GAP);
        FloatVector exp1 = FloatVector.broadcast(FLOATS, EXP_1);
        FloatVector exp2 = FloatVector.broadcast(FLOATS, EXP_2);
        FloatVector exp3 = FloatVector.broadcast(FLOATS, EXP_3);
        FloatVector exp4 = FloatVector.broadcast(FLOATS, EXP_4);
        FloatVector third = FloatVector.broadcast(FLOATS, -2f / 3);
        FloatVector fifth = FloatVector.broadcast(FLOATS, -2f / 5);
        FloatVector seventh = FloatVector.broadcast(FLOATS, -2f / 7);
        FloatVector minusTwo = FloatVector.broadcast(FLOATS, -2f);
        for (int i = 0; i < count * LANES; i += STEP) {
            int lane = i & (LANES - 1);
            int group = i >>> Integer.numberOfTrailingZeros(LANES);
            int own = group * outStep + lane;
            FloatVector x = FloatVector.fromArray(FLOATS, a, aAt + own);
            FloatVector y = FloatVector.fromArray(FLOATS, b, bAt + group * bStep + lane)
                    .add(FloatVector.fromArray(FLOATS, offsets, offsetsAt + lane));
            FloatVector gap = x.sub(y).abs();
            gap = widest.blend(gap, gap.lt(widest));
            FloatVector root = exp4.fma(gap, exp3).fma(gap, exp2).fma(gap, exp1).fma(gap, one);
            root = root.mul(root);
            root = root.mul(root);
            FloatVector s = one.div(root.fma(root.add(root), one));
            FloatVector square = s.mul(s);
            FloatVector series = seventh.fma(square, fifth).fma(square, third).fma(square, minusTwo);
            series.fma(s, y.blend(x, x.lt(y))).intoArray(out, outAt + own);
        }
    }

    @Override
    public void subtract(float[] costs, int onesAt, int zerosAt, int count, float[] llrs, int at, int step) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector most = FloatVector.broadcast(FLOATS, LARGEST_LLR);
        FloatVector least = FloatVector.broadcast(FLOATS, -LARGEST_LLR);
        for (int i = 0; i < count * LANES; i += STEP) {
            FloatVector llr = FloatVector.fromArray(FLOATS, costs, onesAt + i)
                    .sub(FloatVector.fromArray(FLOATS, costs, zerosAt + i));
            llr = zero.blend(llr, llr.eq(llr));
            llr = llr.blend(most, most.lt(llr));
            llr.blend(least, llr.lt(least)).intoArray(llrs, at + i / LANES * step + (i & (LANES - 1)));
        }
    }

    @Override
    public void split(float[] llrs, int at, float[] probabilities, int count) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector widest = FloatVector.broadcast(FLOATS, WIDEST_GAP);
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector llr = FloatVector.fromArray(FLOATS, llrs, at + lane);
            FloatVector gap = llr.abs();
            gap = widest.blend(gap, gap.lt(widest));
            FloatVector root = gap.mul(EXP_4)
                    .add(EXP_3)
                    .mul(gap)
                    .add(EXP_2)
                    .mul(gap)
                    .add(EXP_1)
                    .fma(gap, one);
            root = root.mul(root);
            root = root.mul(root);
            FloatVector unlikely = one.div(root.fma(root, one));
            // What cannot be told from certainty is certain, or products of many such doubts would underflow.
            unlikely = unlikely.add(one).sub(one);
            unlikely.blend(one.sub(unlikely), llr.lt(0f)).intoArray(probabilities, (2 * count - 1) * LANES + lane);
        }
        share(probabilities, count);
    }

    /** The last of the doubled labels holds the probability of a 1 until it is written itself. */
    private static void share(float[] probabilities, int count) {
        int last = (2 * count - 1) * LANES;
        for (int i = 0; i < count * LANES; i += STEP) {
            FloatVector both = FloatVector.fromArray(FLOATS, probabilities, i);
            FloatVector ones = both.mul(FloatVector.fromArray(FLOATS, probabilities, last + (i & (LANES - 1))));
            both.sub(ones).intoArray(probabilities, i);
            ones.intoArray(probabilities, count * LANES + i);
        }
    }
}
