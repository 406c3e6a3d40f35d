package org.smradio.dsp.kernels;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

final class MomentVectorKernels implements MomentKernels {
    @Override
    public void least(float[] costs, int count, float[] out) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector least = FloatVector.fromArray(FLOATS, costs, lane);
            for (int i = LANES + lane; i < count * LANES; i += LANES) {
                FloatVector cost = FloatVector.fromArray(FLOATS, costs, i);
                least = least.blend(cost, cost.lt(least));
            }
            least.intoArray(out, lane);
        }
    }

    @Override
    public void sum(
            float[] costs, float[] least, float[] points, ComplexBatch means, int at, float[] powers, float[] totals) {
        exponentiate(costs, least);
        int size = points.length / 3;
        for (int i = 0; i < powers.length; i += STEP) {
            int lane = i & (LANES - 1);
            FloatVector total = FloatVector.fromArray(FLOATS, totals, lane);
            FloatVector power = FloatVector.zero(FLOATS);
            FloatVector re = power;
            FloatVector im = power;
            for (int p = 0, from = (i - lane) * size + lane; p < points.length; p += 3, from += LANES) {
                FloatVector weight = FloatVector.fromArray(FLOATS, costs, from);
                total = total.add(weight);
                power = weight.fma(FloatVector.broadcast(FLOATS, points[p]), power);
                re = weight.fma(FloatVector.broadcast(FLOATS, points[p + 1]), re);
                im = weight.fma(FloatVector.broadcast(FLOATS, points[p + 2]), im);
            }
            total.intoArray(totals, lane);
            power.intoArray(powers, i);
            re.intoArray(means.re(), at + i);
            im.intoArray(means.im(), at + i);
        }
    }

    private static void exponentiate(float[] costs, float[] least) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector widest = FloatVector.broadcast(FLOATS, SoftKernels.WIDEST_GAP);
        FloatVector first = FloatVector.broadcast(FLOATS, SoftKernels.EXP_1);
        FloatVector second = FloatVector.broadcast(FLOATS, SoftKernels.EXP_2);
        FloatVector third = FloatVector.broadcast(FLOATS, SoftKernels.EXP_3);
        FloatVector fourth = FloatVector.broadcast(FLOATS, SoftKernels.EXP_4);
        for (int i = 0; i < costs.length; i += STEP) {
            FloatVector gap =
                    FloatVector.fromArray(FLOATS, costs, i).sub(FloatVector.fromArray(FLOATS, least, i & (LANES - 1)));
            gap = widest.blend(gap, gap.lt(widest));
            FloatVector root =
                    fourth.fma(gap, third).fma(gap, second).fma(gap, first).fma(gap, one);
            root = root.mul(root);
            root = root.mul(root);
            one.div(root.mul(root)).intoArray(costs, i);
        }
    }

    @Override
    public void normalize(float[] totals, ComplexBatch means, int at, float[] powers, float[] powerSums) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector share = one.div(FloatVector.fromArray(FLOATS, totals, lane));
            for (int i = lane; i < powers.length; i += LANES) {
                FloatVector.fromArray(FLOATS, means.re(), at + i).mul(share).intoArray(means.re(), at + i);
                FloatVector.fromArray(FLOATS, means.im(), at + i).mul(share).intoArray(means.im(), at + i);
                FloatVector.fromArray(FLOATS, powers, i)
                        .fma(share, FloatVector.fromArray(FLOATS, powerSums, i))
                        .intoArray(powerSums, i);
            }
        }
    }

    @Override
    public void soften(
            float[] firstPrecisions,
            float[] precisions,
            float[] residuals,
            float[] tails,
            float excess,
            float[] llrs,
            int bits) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int i = 0; i < precisions.length; i += STEP) {
            FloatVector share = one.sub(FloatVector.fromArray(FLOATS, firstPrecisions, i)
                    .div(FloatVector.fromArray(FLOATS, precisions, i)));
            share = zero.blend(share, zero.lt(share)).blend(zero, one.lt(share));
            FloatVector surplus = FloatVector.fromArray(FLOATS, residuals, i).sub(one);
            surplus = zero.blend(surplus, zero.lt(surplus));
            one.div(share.mul(excess).fma(surplus, one)).intoArray(residuals, i);
            share.mul(FloatVector.fromArray(FLOATS, tails, i & (LANES - 1))).intoArray(precisions, i);
        }
        for (int bit = 0; bit < bits; bit++) {
            compress(precisions, residuals, llrs, bit, bits);
        }
    }

    private static void compress(float[] tails, float[] shrinks, float[] llrs, int bit, int bits) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector first = FloatVector.broadcast(FLOATS, 8f);
        FloatVector third = FloatVector.broadcast(FLOATS, 8f / 3);
        FloatVector fifth = FloatVector.broadcast(FLOATS, 8f / 5);
        FloatVector seventh = FloatVector.broadcast(FLOATS, 8f / 7);
        for (int i = 0; i < tails.length; i += STEP) {
            int lane = i & (LANES - 1);
            int at = (i - lane) * bits + bit * LANES + lane;
            FloatVector llr = FloatVector.fromArray(FLOATS, llrs, at).mul(FloatVector.fromArray(FLOATS, shrinks, i));
            FloatVector x = llr.abs().mul(FloatVector.fromArray(FLOATS, tails, i));
            FloatVector root = x.add(one).sqrt();
            FloatVector sum = root.sqrt().add(one);
            FloatVector slope = one.div(root.add(one).mul(sum).mul(sum));
            FloatVector square = x.mul(slope);
            square = square.mul(square);
            FloatVector series = seventh.fma(square, fifth).fma(square, third).fma(square, first);
            llr.mul(slope).mul(series).intoArray(llrs, at);
        }
    }
}
