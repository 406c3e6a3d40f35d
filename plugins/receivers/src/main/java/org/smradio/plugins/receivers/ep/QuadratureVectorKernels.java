package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.dsp.simd.Simd;

final class QuadratureVectorKernels implements QuadratureKernels {
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(Simd.bits()));
    private static final int STEP = FLOATS.length();

    /** From a vector of lanes to the next, or 0 where one holds them all. Short loops take two vectors at a time. */
    private static final int NEXT = STEP % LANES;

    @Override
    public void scatter(float[] in, int from, int count, float[] scales, float sign, float[] out, int to, int step) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector scale = FloatVector.fromArray(FLOATS, scales, lane).mul(sign);
            for (int i = 0; i < count; i++) {
                FloatVector.fromArray(FLOATS, in, from + i * LANES + lane)
                        .mul(scale)
                        .intoArray(out, to + i * step + lane);
            }
        }
    }

    @Override
    public void findCavities(float[] system, int n, RealGaussians sites, RealGaussians cavities, int at) {
        for (int lane = 0; lane < LANES; lane += 2 * STEP) {
            for (int k = 0; k < n; k++) {
                eliminate(system, n, k, lane, sites, at + k * LANES + lane);
            }
        }
        findMarginals(system, n, sites, cavities, at);
    }

    private static void eliminate(float[] system, int n, int k, int lane, RealGaussians sites, int own) {
        int row = (n + 1) * LANES;
        int pivotRow = k * row + lane;
        int column = k * LANES;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int half = 0; half <= NEXT; half += STEP) {
            int last = pivotRow + n * LANES + half;
            FloatVector pivot = FloatVector.fromArray(FLOATS, system, pivotRow + column + half);
            one.div(pivot.blend(zero, pivot.lt(zero)).add(FloatVector.fromArray(FLOATS, sites.precisions, own + half)))
                    .intoArray(system, pivotRow + column + half);
            FloatVector.fromArray(FLOATS, system, last)
                    .add(FloatVector.fromArray(FLOATS, sites.naturalMeans, own + half))
                    .intoArray(system, last);
        }
        FloatVector reciprocal =
                FloatVector.fromArray(FLOATS, system, pivotRow + column).neg();
        FloatVector reciprocal2 =
                FloatVector.fromArray(FLOATS, system, pivotRow + column + NEXT).neg();
        for (int other = pivotRow + row; other < n * row; other += row) {
            FloatVector factor =
                    FloatVector.fromArray(FLOATS, system, other + column).mul(reciprocal);
            FloatVector factor2 =
                    FloatVector.fromArray(FLOATS, system, other + column + NEXT).mul(reciprocal2);
            for (int from = pivotRow, to = other; to != other + row; from += LANES, to += LANES) {
                FloatVector.fromArray(FLOATS, system, from)
                        .fma(factor, FloatVector.fromArray(FLOATS, system, to))
                        .intoArray(system, to);
                if (NEXT > 0) {
                    FloatVector.fromArray(FLOATS, system, from + NEXT)
                            .fma(factor2, FloatVector.fromArray(FLOATS, system, to + NEXT))
                            .intoArray(system, to + NEXT);
                }
            }
            factor.intoArray(system, other + column);
            factor2.intoArray(system, other + column + NEXT);
        }
    }

    private static void findMarginals(float[] system, int n, RealGaussians sites, RealGaussians cavities, int at) {
        int row = (n + 1) * LANES;
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int i = 0; i < n * LANES; i += STEP) {
            int column = i & -LANES;
            int start = column * (n + 1) + i - column;
            FloatVector variance = FloatVector.fromArray(FLOATS, system, start + column);
            FloatVector mean =
                    FloatVector.fromArray(FLOATS, system, start + n * LANES).mul(variance);
            for (int k = column + LANES; k < n * LANES; k += LANES) {
                start += row;
                FloatVector entry = FloatVector.fromArray(FLOATS, system, start + column);
                FloatVector weighted = entry.mul(FloatVector.fromArray(FLOATS, system, start + k));
                variance = weighted.fma(entry, variance);
                mean = weighted.fma(FloatVector.fromArray(FLOATS, system, start + n * LANES), mean);
            }
            FloatVector sharpness = one.div(variance);
            FloatVector site = FloatVector.fromArray(FLOATS, sites.precisions, at + i);
            FloatVector precision = sharpness.sub(site);
            FloatVector least = site.mul(MIN_CAVITY_SHARE);
            precision.blend(least, precision.lt(least)).intoArray(cavities.precisions, at + i);
            mean.mul(sharpness)
                    .sub(FloatVector.fromArray(FLOATS, sites.naturalMeans, at + i))
                    .intoArray(cavities.naturalMeans, at + i);
        }
    }

    @Override
    public void listCosts(float[] levels, RealGaussians cavities, int at, int step, float[] costs) {
        int run = costs.length / levels.length;
        for (int i = 0; i < run; i += STEP) {
            int own = at + i / LANES * step + (i & (LANES - 1));
            FloatVector half =
                    FloatVector.fromArray(FLOATS, cavities.precisions, own).mul(0.5f);
            FloatVector slope =
                    FloatVector.fromArray(FLOATS, cavities.naturalMeans, own).neg();
            for (int k = 0; k < levels.length; k++) {
                FloatVector level = FloatVector.broadcast(FLOATS, levels[k]);
                half.fma(level, slope).mul(level).intoArray(costs, k * run + i);
            }
        }
    }

    @Override
    public void findMoments(float[] levels, float[] costs, float[] means, float[] variances, int at, int step) {
        int run = costs.length / levels.length;
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector widest = FloatVector.broadcast(FLOATS, WIDEST_GAP);
        FloatVector first = FloatVector.broadcast(FLOATS, EXP_1);
        FloatVector second = FloatVector.broadcast(FLOATS, EXP_2);
        FloatVector third = FloatVector.broadcast(FLOATS, EXP_3);
        FloatVector fourth = FloatVector.broadcast(FLOATS, EXP_4);
        for (int i = 0; i < run; i += STEP) {
            FloatVector least = FloatVector.fromArray(FLOATS, costs, i);
            for (int k = 1; k < levels.length; k++) {
                FloatVector cost = FloatVector.fromArray(FLOATS, costs, k * run + i);
                least = least.blend(cost, cost.lt(least));
            }
            FloatVector total = FloatVector.zero(FLOATS);
            FloatVector sum = total;
            FloatVector squares = total;
            for (int k = 0; k < levels.length; k++) {
                FloatVector gap =
                        FloatVector.fromArray(FLOATS, costs, k * run + i).sub(least);
                gap = widest.blend(gap, gap.lt(widest));
                FloatVector root =
                        fourth.fma(gap, third).fma(gap, second).fma(gap, first).fma(gap, one);
                root = root.mul(root);
                root = root.mul(root);
                FloatVector weight = one.div(root.mul(root));
                FloatVector level = FloatVector.broadcast(FLOATS, levels[k]);
                total = total.add(weight);
                weight = weight.mul(level);
                sum = sum.add(weight);
                squares = weight.fma(level, squares);
            }
            int own = at + i / LANES * step + (i & (LANES - 1));
            FloatVector share = one.div(total);
            FloatVector mean = sum.mul(share);
            mean.intoArray(means, own);
            squares.mul(share).sub(mean.mul(mean)).abs().intoArray(variances, own);
        }
    }

    @Override
    public void match(
            RealGaussians cavities,
            float[] means,
            float[] variances,
            float[] floors,
            float margin,
            float tempered,
            float share,
            RealGaussians sites) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        FloatVector margins = FloatVector.broadcast(FLOATS, margin);
        FloatVector shares = FloatVector.broadcast(FLOATS, share);
        FloatVector otherShares = FloatVector.broadcast(FLOATS, tempered > 0 ? share : 0);
        for (int i = 0; i < means.length; i += STEP) {
            FloatVector sharpness =
                    one.div(FloatVector.fromArray(FLOATS, variances, i).add(FloatVector.fromArray(FLOATS, floors, i)));
            FloatVector precision = FloatVector.fromArray(FLOATS, cavities.precisions, i);
            VectorMask<Float> valid = margins.lt(sharpness.sub(precision));
            FloatVector taken = sharpness.mul(tempered).div(precision);
            taken = one.blend(taken, taken.lt(one)).blend(one, valid);
            FloatVector move = otherShares.blend(shares, valid);
            FloatVector old = FloatVector.fromArray(FLOATS, sites.precisions, i);
            sharpness.sub(taken.mul(precision)).sub(old).fma(move, old).intoArray(sites.precisions, i);
            old = FloatVector.fromArray(FLOATS, sites.naturalMeans, i);
            sharpness
                    .mul(FloatVector.fromArray(FLOATS, means, i))
                    .sub(taken.mul(FloatVector.fromArray(FLOATS, cavities.naturalMeans, i)))
                    .sub(old)
                    .fma(move, old)
                    .intoArray(sites.naturalMeans, i);
        }
    }
}
