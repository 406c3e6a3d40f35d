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

    /**
     * Gaussian elimination of [A b], row by row, so that each entry is one sum in registers. A finished row i holds row i of L⁻¹ up
     * to the diagonal, and row i of L⁻¹·[A b] after it. The two last rows of the work hold the multipliers and the pivots' reciprocals.
     */
    @Override
    public void findCavities(
            float[] systems, int from, float[] work, int n, RealGaussians sites, RealGaussians cavities, int at) {
        int row = (n + 3) * LANES;
        for (int lane = 0; lane < LANES; lane += 2 * STEP) {
            for (int i = 0; i < n; i++) {
                findMultipliers(work, lane, row, n, i);
                eliminate(systems, from + i * (n + 1) * LANES + lane, work, lane, row, n, i);
                finishRow(work, lane, row, n, i, sites, at + i * LANES + lane);
            }
            findMarginals(work, lane, row, n, sites, cavities, at + lane);
        }
    }

    /** By symmetry, they come from column i of the earlier rows. */
    private static void findMultipliers(float[] work, int lane, int row, int n, int i) {
        int to = n * row + lane;
        for (int left = i, from = i * LANES + lane; left != 0; left--, from += row, to += LANES) {
            FloatVector.fromArray(FLOATS, work, from)
                    .mul(FloatVector.fromArray(FLOATS, work, to + row))
                    .neg()
                    .intoArray(work, to);
            if (NEXT > 0) {
                FloatVector.fromArray(FLOATS, work, from + NEXT)
                        .mul(FloatVector.fromArray(FLOATS, work, to + row + NEXT))
                        .neg()
                        .intoArray(work, to + NEXT);
            }
        }
    }

    /** Three columns at a time share each multiplier. Above its diagonal, L⁻¹ is 0, and those rows are skipped. */
    private static void eliminate(float[] systems, int source, float[] work, int lane, int row, int n, int i) {
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int column = 0; column <= n; column += 3) {
            int first = column + 2 < i ? column : 0;
            FloatVector a = zero;
            FloatVector b = zero;
            FloatVector c = zero;
            FloatVector a2 = zero;
            FloatVector b2 = zero;
            FloatVector c2 = zero;
            int factorAt = n * row + first * LANES + lane;
            int at = first * row + column * LANES + lane;
            for (int left = i - first; left != 0; left--, factorAt += LANES, at += row) {
                FloatVector factor = FloatVector.fromArray(FLOATS, work, factorAt);
                a = FloatVector.fromArray(FLOATS, work, at).fma(factor, a);
                b = FloatVector.fromArray(FLOATS, work, at + LANES).fma(factor, b);
                c = FloatVector.fromArray(FLOATS, work, at + 2 * LANES).fma(factor, c);
                if (NEXT > 0) {
                    factor = FloatVector.fromArray(FLOATS, work, factorAt + NEXT);
                    a2 = FloatVector.fromArray(FLOATS, work, at + NEXT).fma(factor, a2);
                    b2 = FloatVector.fromArray(FLOATS, work, at + LANES + NEXT).fma(factor, b2);
                    c2 = FloatVector.fromArray(FLOATS, work, at + 2 * LANES + NEXT)
                            .fma(factor, c2);
                }
            }
            int own = source + column * LANES;
            if (column >= i) {
                a = a.add(FloatVector.fromArray(FLOATS, systems, own));
                a2 = a2.add(FloatVector.fromArray(FLOATS, systems, own + NEXT));
            }
            if (column + 1 >= i && column + 1 <= n) {
                b = b.add(FloatVector.fromArray(FLOATS, systems, own + LANES));
                b2 = b2.add(FloatVector.fromArray(FLOATS, systems, own + LANES + NEXT));
            }
            if (column + 2 >= i && column + 2 <= n) {
                c = c.add(FloatVector.fromArray(FLOATS, systems, own + 2 * LANES));
                c2 = c2.add(FloatVector.fromArray(FLOATS, systems, own + 2 * LANES + NEXT));
            }
            a.intoArray(work, at);
            b.intoArray(work, at + LANES);
            c.intoArray(work, at + 2 * LANES);
            if (NEXT > 0) {
                a2.intoArray(work, at + NEXT);
                b2.intoArray(work, at + LANES + NEXT);
                c2.intoArray(work, at + 2 * LANES + NEXT);
            }
        }
    }

    /** Adds the site, takes the pivot, and makes column i that of L⁻¹. Later rows read it only from the start of its three columns on. */
    private static void finishRow(float[] work, int lane, int row, int n, int i, RealGaussians sites, int own) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int half = 0; half <= NEXT; half += STEP) {
            int column = i * LANES + lane + half;
            int last = i * row + n * LANES + lane + half;
            FloatVector pivot = FloatVector.fromArray(FLOATS, work, i * row + column);
            one.div(pivot.blend(zero, pivot.lt(zero)).add(FloatVector.fromArray(FLOATS, sites.precisions, own + half)))
                    .intoArray(work, (n + 1) * row + column);
            FloatVector.fromArray(FLOATS, work, last)
                    .add(FloatVector.fromArray(FLOATS, sites.naturalMeans, own + half))
                    .intoArray(work, last);
            one.intoArray(work, i * row + column);
            for (int k = i % 3 == 2 ? i - 2 : 0; k != i; k++) {
                zero.intoArray(work, k * row + column);
            }
        }
    }

    private static void findMarginals(
            float[] work, int lane, int row, int n, RealGaussians sites, RealGaussians cavities, int at) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int j = 0; j < n; j++) {
            FloatVector variance = FloatVector.zero(FLOATS);
            FloatVector mean = variance;
            FloatVector variance2 = FloatVector.zero(FLOATS);
            FloatVector mean2 = variance2;
            int pivotAt = (n + 1) * row + j * LANES + lane;
            for (int left = n - j, start = j * row + lane; left != 0; left--, start += row, pivotAt += LANES) {
                FloatVector entry = FloatVector.fromArray(FLOATS, work, start + j * LANES);
                FloatVector weighted = entry.mul(FloatVector.fromArray(FLOATS, work, pivotAt));
                variance = weighted.fma(entry, variance);
                mean = weighted.fma(FloatVector.fromArray(FLOATS, work, start + n * LANES), mean);
                if (NEXT > 0) {
                    FloatVector entry2 = FloatVector.fromArray(FLOATS, work, start + j * LANES + NEXT);
                    FloatVector weighted2 = entry2.mul(FloatVector.fromArray(FLOATS, work, pivotAt + NEXT));
                    variance2 = weighted2.fma(entry2, variance2);
                    mean2 = weighted2.fma(FloatVector.fromArray(FLOATS, work, start + n * LANES + NEXT), mean2);
                }
            }
            int own = at + j * LANES;
            FloatVector sharpness = one.div(variance);
            FloatVector site = FloatVector.fromArray(FLOATS, sites.precisions, own);
            FloatVector precision = sharpness.sub(site);
            FloatVector least = site.mul(MIN_CAVITY_SHARE);
            precision.blend(least, precision.lt(least)).intoArray(cavities.precisions, own);
            mean.mul(sharpness)
                    .sub(FloatVector.fromArray(FLOATS, sites.naturalMeans, own))
                    .intoArray(cavities.naturalMeans, own);
            if (NEXT > 0) {
                FloatVector sharpness2 = one.div(variance2);
                FloatVector site2 = FloatVector.fromArray(FLOATS, sites.precisions, own + NEXT);
                FloatVector precision2 = sharpness2.sub(site2);
                FloatVector least2 = site2.mul(MIN_CAVITY_SHARE);
                precision2.blend(least2, precision2.lt(least2)).intoArray(cavities.precisions, own + NEXT);
                mean2.mul(sharpness2)
                        .sub(FloatVector.fromArray(FLOATS, sites.naturalMeans, own + NEXT))
                        .intoArray(cavities.naturalMeans, own + NEXT);
            }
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
        // Gaps are not negative, so they compare as integers.
        int widest = Float.floatToRawIntBits(WIDEST_GAP);
        FloatVector first = FloatVector.broadcast(FLOATS, EXP_1);
        FloatVector second = FloatVector.broadcast(FLOATS, EXP_2);
        FloatVector third = FloatVector.broadcast(FLOATS, EXP_3);
        FloatVector fourth = FloatVector.broadcast(FLOATS, EXP_4);
        for (int i = 0; i < run; i += STEP + NEXT) {
            FloatVector least = FloatVector.fromArray(FLOATS, costs, i);
            FloatVector least2 = FloatVector.fromArray(FLOATS, costs, i + NEXT);
            for (int left = levels.length - 1, from = run + i; left != 0; left--, from += run) {
                FloatVector cost = FloatVector.fromArray(FLOATS, costs, from);
                least = least.blend(cost, cost.lt(least));
                if (NEXT > 0) {
                    FloatVector cost2 = FloatVector.fromArray(FLOATS, costs, from + NEXT);
                    least2 = least2.blend(cost2, cost2.lt(least2));
                }
            }
            FloatVector total = FloatVector.zero(FLOATS);
            FloatVector sum = total;
            FloatVector squares = total;
            FloatVector total2 = FloatVector.zero(FLOATS);
            FloatVector sum2 = total2;
            FloatVector squares2 = total2;
            for (int k = 0, from = i; k != levels.length; k++, from += run) {
                FloatVector level = FloatVector.broadcast(FLOATS, levels[k]);
                FloatVector gap = FloatVector.fromArray(FLOATS, costs, from)
                        .sub(least)
                        .reinterpretAsInts()
                        .min(widest)
                        .reinterpretAsFloats();
                FloatVector gap2 = FloatVector.fromArray(FLOATS, costs, from + NEXT)
                        .sub(least2)
                        .reinterpretAsInts()
                        .min(widest)
                        .reinterpretAsFloats();
                FloatVector root = gap.mul(gap);
                root = root.fma(root.fma(fourth, gap.fma(third, second)), gap.fma(first, one));
                FloatVector root2 = gap2.mul(gap2);
                root2 = root2.fma(root2.fma(fourth, gap2.fma(third, second)), gap2.fma(first, one));
                root = root.mul(root);
                root2 = root2.mul(root2);
                root = root.mul(root);
                root2 = root2.mul(root2);
                FloatVector weight = one.div(root.mul(root));
                FloatVector weight2 = one.div(root2.mul(root2));
                total = total.add(weight);
                weight = weight.mul(level);
                sum = sum.add(weight);
                squares = weight.fma(level, squares);
                if (NEXT > 0) {
                    total2 = total2.add(weight2);
                    weight2 = weight2.mul(level);
                    sum2 = sum2.add(weight2);
                    squares2 = weight2.fma(level, squares2);
                }
            }
            int own = at + i / LANES * step + (i & (LANES - 1));
            FloatVector share = one.div(total);
            FloatVector mean = sum.mul(share);
            mean.intoArray(means, own);
            squares.mul(share).sub(mean.mul(mean)).abs().intoArray(variances, own);
            if (NEXT > 0) {
                FloatVector share2 = one.div(total2);
                FloatVector mean2 = sum2.mul(share2);
                mean2.intoArray(means, own + NEXT);
                squares2.mul(share2).sub(mean2.mul(mean2)).abs().intoArray(variances, own + NEXT);
            }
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

    @Override
    public void findResiduals(
            RealGaussians cavities, float[] means, float[] variances, int n, int streams, float[] residuals) {
        for (int i = 0; i < means.length / n; i += STEP) {
            int lane = i & (LANES - 1);
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int left = n, at = (i - lane) * n + lane; left != 0; left--, at += LANES) {
                FloatVector precision = FloatVector.fromArray(FLOATS, cavities.precisions, at);
                FloatVector gradient = FloatVector.fromArray(FLOATS, cavities.naturalMeans, at)
                        .sub(precision.mul(FloatVector.fromArray(FLOATS, means, at)));
                sum = sum.add(precision.fma(
                        FloatVector.fromArray(FLOATS, variances, at),
                        gradient.mul(gradient).div(precision)));
            }
            FloatVector mean = sum.mul(1f / n);
            for (int left = streams, at = (i - lane) * streams + lane; left != 0; left--, at += LANES) {
                mean.intoArray(residuals, at);
            }
        }
    }
}
