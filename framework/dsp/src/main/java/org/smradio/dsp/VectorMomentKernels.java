package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.Species.FLOATS;
import static org.smradio.dsp.Species.STEP;

import jdk.incubator.vector.FloatVector;
import org.smradio.api.signal.ComplexBatch;

final class VectorMomentKernels implements MomentKernels {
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
}
