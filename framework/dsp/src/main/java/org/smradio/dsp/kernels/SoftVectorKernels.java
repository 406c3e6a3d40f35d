package org.smradio.dsp.kernels;

import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.Species.FLOATS;
import static org.smradio.dsp.kernels.Species.INTS;
import static org.smradio.dsp.kernels.Species.NEXT;
import static org.smradio.dsp.kernels.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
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
        for (int i = 0; i < columns * LANES; i += STEP + NEXT) {
            int lane = i & (LANES - 1);
            FloatVector scale = FloatVector.fromArray(FLOATS, scales, lane);
            FloatVector base = FloatVector.fromArray(FLOATS, baseCosts, lane).mul(scale);
            FloatVector re =
                    FloatVector.fromArray(FLOATS, correlations.re(), at + i).mul(scale);
            FloatVector im =
                    FloatVector.fromArray(FLOATS, correlations.im(), at + i).mul(scale);
            FloatVector energy =
                    FloatVector.fromArray(FLOATS, energies, energiesAt + i).mul(scale);
            scale = FloatVector.fromArray(FLOATS, scales, lane + NEXT);
            FloatVector base2 =
                    FloatVector.fromArray(FLOATS, baseCosts, lane + NEXT).mul(scale);
            FloatVector re2 = FloatVector.fromArray(FLOATS, correlations.re(), at + i + NEXT)
                    .mul(scale);
            FloatVector im2 = FloatVector.fromArray(FLOATS, correlations.im(), at + i + NEXT)
                    .mul(scale);
            FloatVector energy2 = FloatVector.fromArray(FLOATS, energies, energiesAt + i + NEXT)
                    .mul(scale);
            for (int p = 0, to = outAt + i / LANES * columnStep + lane; p != points.length; p += 3, to += outStep) {
                FloatVector power = FloatVector.broadcast(FLOATS, points[p]);
                FloatVector pointRe = FloatVector.broadcast(FLOATS, points[p + 1]);
                FloatVector pointIm = FloatVector.broadcast(FLOATS, points[p + 2]);
                im.fma(pointIm, re.fma(pointRe, energy.fma(power, base))).intoArray(out, to);
                if (NEXT > 0) {
                    im2.fma(pointIm, re2.fma(pointRe, energy2.fma(power, base2)))
                            .intoArray(out, to + NEXT);
                }
            }
        }
    }

    @Override
    public void listPairs(
            float[] first,
            float[] second,
            ComplexBatch matched,
            int at,
            int gramAt,
            float[] energies,
            int energiesAt,
            int columns,
            float[] baseCosts,
            float[] scales,
            float[] out,
            int outAt) {
        int run = second.length / 3 * LANES;
        for (int i = 0; i < columns * LANES; i += STEP) {
            int lane = i & (LANES - 1);
            FloatVector scale = FloatVector.fromArray(FLOATS, scales, lane);
            FloatVector energy =
                    FloatVector.fromArray(FLOATS, energies, energiesAt + i).mul(scale);
            FloatVector ownRe =
                    FloatVector.fromArray(FLOATS, matched.re(), at + i).mul(scale);
            FloatVector ownIm =
                    FloatVector.fromArray(FLOATS, matched.im(), at + i).mul(scale);
            FloatVector half = scale.mul(0.5f);
            FloatVector gramRe =
                    FloatVector.fromArray(FLOATS, matched.re(), gramAt + i).mul(half);
            FloatVector gramIm =
                    FloatVector.fromArray(FLOATS, matched.im(), gramAt + i).mul(half);
            int start = outAt + i / LANES * run + lane;
            for (int p = 0, from = lane; p != first.length; p += 3, from += LANES, start += columns * run) {
                FloatVector base =
                        FloatVector.fromArray(FLOATS, baseCosts, from).mul(scale);
                FloatVector pointRe = FloatVector.broadcast(FLOATS, first[p + 1]);
                FloatVector pointIm = FloatVector.broadcast(FLOATS, first[p + 2]);
                FloatVector re = gramRe.fma(pointRe, ownRe).sub(gramIm.mul(pointIm));
                FloatVector im = gramRe.fma(pointIm, gramIm.fma(pointRe, ownIm));
                for (int q = 0, to = start; q != second.length; q += 3, to += LANES) {
                    FloatVector cost = energy.fma(FloatVector.broadcast(FLOATS, second[q]), base);
                    cost = re.fma(FloatVector.broadcast(FLOATS, second[q + 1]), cost);
                    im.fma(FloatVector.broadcast(FLOATS, second[q + 2]), cost).intoArray(out, to);
                }
            }
        }
    }

    @Override
    public void merge(
            float[] a,
            int aAt,
            int aStep,
            float[] b,
            int bAt,
            int bStep,
            float[] offsets,
            int offsetsAt,
            float[] out,
            int outAt,
            int outStep,
            int count) {
        IntVector end = IntVector.broadcast(INTS, Float.floatToRawIntBits(LOG_END));
        FloatVector log0 = FloatVector.broadcast(FLOATS, LOG_0);
        FloatVector log1 = FloatVector.broadcast(FLOATS, LOG_1);
        FloatVector log2 = FloatVector.broadcast(FLOATS, LOG_2);
        FloatVector log3 = FloatVector.broadcast(FLOATS, LOG_3);
        FloatVector log4 = FloatVector.broadcast(FLOATS, LOG_4);
        FloatVector log5 = FloatVector.broadcast(FLOATS, LOG_5);
        for (int lane = 0; lane < LANES; lane += 2 * STEP) {
            FloatVector offset = FloatVector.fromArray(FLOATS, offsets, offsetsAt + lane);
            FloatVector offset2 = FloatVector.fromArray(FLOATS, offsets, offsetsAt + lane + NEXT);
            int i = aAt + lane;
            int j = bAt + lane;
            for (int left = count, to = outAt + lane; left > 0; left--, i += aStep, j += bStep, to += outStep) {
                FloatVector x = FloatVector.fromArray(FLOATS, a, i);
                FloatVector y = FloatVector.fromArray(FLOATS, b, j).add(offset);
                // Magnitudes compare as integers, with NaN as the largest.
                FloatVector gap = x.sub(y).abs().reinterpretAsInts().min(end).reinterpretAsFloats();
                FloatVector root = log5.fma(gap, log4)
                        .fma(gap, log3)
                        .fma(gap, log2)
                        .fma(gap, log1)
                        .fma(gap, log0);
                root = root.mul(root);
                root = root.mul(root);
                FloatVector first = y.blend(x, x.lt(y)).sub(root.mul(root));
                if (NEXT > 0) {
                    x = FloatVector.fromArray(FLOATS, a, i + NEXT);
                    y = FloatVector.fromArray(FLOATS, b, j + NEXT).add(offset2);
                    gap = x.sub(y).abs().reinterpretAsInts().min(end).reinterpretAsFloats();
                    root = log5.fma(gap, log4)
                            .fma(gap, log3)
                            .fma(gap, log2)
                            .fma(gap, log1)
                            .fma(gap, log0);
                    root = root.mul(root);
                    root = root.mul(root);
                    y.blend(x, x.lt(y)).sub(root.mul(root)).intoArray(out, to + NEXT);
                }
                first.intoArray(out, to);
            }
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

    @Override
    public void extend(float[] llrs, int at, float[] costs, int count) {
        for (int i = 0; i < count * LANES; i += STEP) {
            FloatVector half =
                    FloatVector.fromArray(FLOATS, llrs, at + (i & (LANES - 1))).mul(0.5f);
            FloatVector cost = FloatVector.fromArray(FLOATS, costs, i);
            cost.add(half.abs().add(half)).intoArray(costs, count * LANES + i);
            cost.add(half.abs().sub(half)).intoArray(costs, i);
        }
    }

    @Override
    public void add(float[] more, int from, int fromStep, float[] costs, int at, int step, int count) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            for (int left = count, i = from + lane, to = at + lane; left > 0; left--, i += fromStep, to += step) {
                FloatVector.fromArray(FLOATS, costs, to)
                        .add(FloatVector.fromArray(FLOATS, more, i))
                        .intoArray(costs, to);
            }
        }
    }

    @Override
    public void removePriors(float[] priors, float[] llrs) {
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int i = 0; i < llrs.length; i += STEP) {
            FloatVector llr = FloatVector.fromArray(FLOATS, llrs, i);
            llr.sub(FloatVector.fromArray(FLOATS, priors, i))
                    .blend(zero, llr.eq(zero))
                    .intoArray(llrs, i);
        }
    }

    @Override
    public void limit(
            float[] llrs,
            int at,
            int cancelledAt,
            int bits,
            float[] energies,
            int energiesAt,
            int count,
            float[] scales,
            float gain) {
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int lane = 0; lane < LANES; lane += STEP) {
            IntVector weakest = IntVector.broadcast(INTS, Float.floatToRawIntBits(Float.MAX_VALUE));
            for (int i = lane; i < bits * LANES; i += LANES) {
                weakest = weakest.min(FloatVector.fromArray(FLOATS, llrs, cancelledAt + i)
                        .abs()
                        .reinterpretAsInts());
            }
            FloatVector energy = FloatVector.zero(FLOATS);
            for (int i = lane; i < count * LANES; i += LANES) {
                energy = energy.add(FloatVector.fromArray(FLOATS, energies, energiesAt + i));
            }
            FloatVector growth =
                    energy.mul(FloatVector.fromArray(FLOATS, scales, lane)).mul(gain);
            FloatVector rise = growth.add(one);
            // Adding 2²³ leaves the integer part in the lowest bits, and the shift drops all others.
            FloatVector odds = weakest.min(Float.floatToRawIntBits(SURE))
                    .reinterpretAsFloats()
                    .mul(BITS_PER_NEPER / 256)
                    .add(0x1p23f)
                    .reinterpretAsInts()
                    .lanewise(LSHL, 8)
                    .add(ONE)
                    .reinterpretAsFloats();
            FloatVector shrink = growth.div(odds.add(one)).add(one).div(rise);
            FloatVector logRise =
                    (FloatVector) rise.reinterpretAsInts().sub(ONE).convertShape(I2F, FLOATS, 0);
            FloatVector logOdds = logRise.mul(0.5f / BITS_PER_NEPER).add(weakest.reinterpretAsFloats());
            FloatVector wrongCancellation = logOdds.reinterpretAsInts()
                    .max(logOdds.mul(0.7f).add(Kernels.LN_2).reinterpretAsInts())
                    .reinterpretAsFloats();
            for (int i = at + lane; i < at + bits * LANES; i += LANES) {
                FloatVector llr = FloatVector.fromArray(FLOATS, llrs, i);
                IntVector size = llr.abs().reinterpretAsInts();
                IntVector most = llr.abs().fma(shrink, wrongCancellation).abs().reinterpretAsInts();
                llr.reinterpretAsInts()
                        .sub(size)
                        .add(size.min(most))
                        .reinterpretAsFloats()
                        .intoArray(llrs, i);
            }
        }
    }

    @Override
    public void normalize(float[] llrs, float[] costs) {
        for (int i = 0; i < llrs.length; i += STEP) {
            FloatVector cost = FloatVector.fromArray(FLOATS, costs, i).neg();
            cost.intoArray(costs, i);
            cost.add(FloatVector.fromArray(FLOATS, llrs, i)).intoArray(costs, llrs.length + i);
        }
    }
}
