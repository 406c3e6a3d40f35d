package org.smradio.dsp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.dsp.stream.VectorOperations;

/** Against the sums written out, at lengths around a vector's. Whatever lies outside a run must stay. */
@Tag("kernels")
class StreamKernelsTest {
    private static final int SIZE = 200;
    private static final int FROM = 3;
    private static final int TO = 5;

    private final Random random = new Random(1);
    private final float[] inRe = noise(SIZE);
    private final float[] inIm = noise(SIZE);
    private final float[] outRe = noise(SIZE);
    private final float[] outIm = noise(SIZE);
    private final float[] tapsRe = noise(7);
    private final float[] tapsIm = noise(7);

    private interface Expected {
        Complex at(int i, Complex before);
    }

    private interface Step {
        void run(StreamKernels kernels, float[] re, float[] im);
    }

    private float[] noise(int size) {
        float[] values = new float[size];
        for (int i = 0; i < size; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    private Complex in(int i) {
        return new Complex(inRe[FROM + i], inIm[FROM + i]);
    }

    private void check(int count, Step step, Expected expected) {
        for (StreamKernels kernels : new StreamKernels[] {new StreamPlainKernels(), Kernels.STREAM}) {
            float[] re = outRe.clone();
            float[] im = outIm.clone();
            step.run(kernels, re, im);
            for (int at = 0; at < SIZE; at++) {
                Complex before = new Complex(outRe[at], outIm[at]);
                Complex want = at >= TO && at < TO + count ? expected.at(at - TO, before) : before;
                assertThat((double) re[at]).isCloseTo(want.re(), within(1e-4));
                assertThat((double) im[at]).isCloseTo(want.im(), within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 16, 17, 64, 67, 150})
    void everyKernelEqualsItsSum(int count) {
        Complex gain = new Complex(0.5, -2);
        check(count, (kernels, re, im) -> kernels.filter(tapsRe, inRe, FROM, re, TO, count), (i, before) -> {
            double sum = 0;
            for (int k = 0; k < tapsRe.length; k++) {
                sum += tapsRe[k] * in(i + k).re();
            }
            return new Complex(sum, before.im());
        });
        check(count, (kernels, re, im) -> kernels.filter(tapsRe, inRe, inIm, FROM, re, im, TO, count), (i, before) -> {
            Complex sum = Complex.ZERO;
            for (int k = 0; k < tapsRe.length; k++) {
                sum = sum.plus(in(i + k).times(tapsRe[k]));
            }
            return sum;
        });
        check(
                count,
                (kernels, re, im) -> kernels.addFiltered(tapsRe, tapsIm, inRe, inIm, FROM, re, im, TO, count),
                (i, before) -> {
                    Complex sum = before;
                    for (int k = 0; k < tapsRe.length; k++) {
                        sum = sum.plus(in(i + k).times(new Complex(tapsRe[k], tapsIm[k])));
                    }
                    return sum;
                });
        check(
                count,
                (kernels, re, im) -> kernels.addScaled(inRe, inIm, FROM, 0.5f, -2, re, im, TO, count),
                (i, before) -> before.plus(in(i).times(gain)));
        check(
                count,
                (kernels, re, im) -> kernels.multiply(re, im, TO, inRe, inIm, FROM, 0.5f, -2, count),
                (i, before) -> before.times(in(i)).times(gain));
        check(
                count,
                (kernels, re, im) -> kernels.centre(inRe, FROM, 0.25f, -3, re, TO, count),
                (i, before) -> new Complex((in(i).re() - 0.25) * -3, before.im()));
        double energy = 0;
        for (int i = 0; i < count; i++) {
            energy += Math.pow(in(i).re(), 2) + Math.pow(in(i).im(), 2);
        }
        assertThat((double) VectorOperations.energy(inRe, inIm, FROM, count)).isCloseTo(energy, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 16, 17, 64, 150})
    void correlationsAndBlockSumsEqualTheirSums(int count) {
        int blocks = count / 32;
        double[] expected = new double[2 + 4 * blocks];
        for (int i = 0; i < count; i++) {
            Complex product = in(i).minus(new Complex(0.25, -1)).times(new Complex(outRe[TO + i], -outIm[TO + i]));
            expected[0] += product.re();
            expected[1] += product.im();
        }
        for (int i = 0; i < 32 * blocks; i++) {
            expected[2 + i / 32 * 4] += in(i).re();
            expected[3 + i / 32 * 4] += in(i).im();
            expected[4 + i / 32 * 4] += in(i).power();
            expected[5 + i / 32 * 4] = Math.max(expected[5 + i / 32 * 4], in(i).power());
        }
        for (StreamKernels kernels : new StreamKernels[] {new StreamPlainKernels(), Kernels.STREAM}) {
            float[] sums = noise(expected.length);
            kernels.correlate(inRe, inIm, FROM, 0.25f, -1, outRe, outIm, TO, count, sums);
            kernels.blockSums(inRe, inIm, FROM, 32, blocks, sums, 2, new float[SIZE], new float[SIZE], 0);
            for (int i = 0; i < sums.length; i++) {
                assertThat((double) sums[i]).isCloseTo(expected[i], within(1e-3));
            }
        }
        check(
                32 * blocks,
                (kernels, re, im) ->
                        kernels.blockSums(inRe, inIm, FROM, 32, blocks, new float[4 * blocks], 0, re, im, TO),
                (i, before) -> in(i));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 16, 17, 75})
    void productsAndPowersAreAddedOnceEvenWhereVectorsOverlap(int count) {
        float[] withRe = noise(SIZE);
        float[] withIm = noise(SIZE);
        for (StreamKernels kernels : new StreamKernels[] {new StreamPlainKernels(), Kernels.STREAM}) {
            float[] re = outRe.clone();
            float[] im = outIm.clone();
            float[] powers = outRe.clone();
            kernels.addProducts(inRe, inIm, withRe, withIm, re, im, count);
            kernels.addPowers(inRe, inIm, powers, count);
            for (int i = 0; i < SIZE; i++) {
                Complex value = i < count ? new Complex(inRe[i], inIm[i]) : Complex.ZERO;
                Complex product = value.times(new Complex(withRe[i], -withIm[i]));
                assertThat((double) re[i]).isCloseTo(outRe[i] + product.re(), within(1e-5));
                assertThat((double) im[i]).isCloseTo(outIm[i] + product.im(), within(1e-5));
                assertThat((double) powers[i]).isCloseTo(outRe[i] + value.power(), within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 21})
    void theFilterInDoublePrecisionKeepsItsDigits(int count) {
        double[][] values = new double[6][];
        Arrays.setAll(values, row -> random.doubles(row < 2 ? 7 : 40).toArray());
        for (StreamKernels kernels : new StreamKernels[] {new StreamPlainKernels(), Kernels.STREAM}) {
            double[] re = values[4].clone();
            double[] im = values[5].clone();
            kernels.addFiltered(values[0], values[1], values[2], values[3], FROM, re, im, TO, count);
            for (int at = 0; at < re.length; at++) {
                Complex sum = new Complex(values[4][at], values[5][at]);
                for (int k = 0, i = FROM + at - TO; k < 7 && at >= TO && at < TO + count; k++, i++) {
                    sum = sum.plus(
                            new Complex(values[0][k], values[1][k]).times(new Complex(values[2][i], values[3][i])));
                }
                assertThat(sum.minus(new Complex(re[at], im[at])).power()).isLessThan(1e-26);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 16, 17, 75})
    void aToneIsCancelledOnceEvenInPlace(int count) {
        Samples tone = new Samples(1, SIZE);
        System.arraycopy(noise(SIZE), 0, tone.re(0), 0, SIZE);
        System.arraycopy(noise(SIZE), 0, tone.im(0), 0, SIZE);
        for (int row = 0; row < 2; row++) {
            int to = row;
            int from = row == 0 ? TO : FROM;
            check(
                    count,
                    (kernels, re, im) -> {
                        Samples rows = new Samples(2, SIZE);
                        System.arraycopy(inRe, 0, rows.re(0), 0, SIZE);
                        System.arraycopy(inIm, 0, rows.im(0), 0, SIZE);
                        System.arraycopy(re, 0, rows.re(to), 0, SIZE);
                        System.arraycopy(im, 0, rows.im(to), 0, SIZE);
                        kernels.cancel(rows, 0, from, 0.25f, -1, tone, 9, 0.5f, -2, rows, to, TO, count);
                        System.arraycopy(rows.re(to), 0, re, 0, SIZE);
                        System.arraycopy(rows.im(to), 0, im, 0, SIZE);
                    },
                    (i, before) -> (to == 0 ? before : in(i))
                            .minus(new Complex(0.25, -1))
                            .minus(new Complex(tone.re(0)[9 + i], tone.im(0)[9 + i]).times(new Complex(0.5, -2))));
        }
    }

    /** Random bits include signalling NaNs, and the input ends at the last value that is kept. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 20})
    void decimationKeepsEveryBitOfItsValues(int factor) {
        for (int count : new int[] {1, 15, 16, 17, 64, 150}) {
            int[] bits = random.ints(FROM + (count - 1) * factor + 1).toArray();
            float[] in = new float[bits.length];
            for (int i = 0; i < in.length; i++) {
                in[i] = Float.intBitsToFloat(bits[i]);
            }
            float[] out = outRe.clone();

            VectorOperations.decimate(in, FROM, factor, out, TO, count);

            for (int at = 0; at < SIZE; at++) {
                assertThat(Float.floatToRawIntBits(out[at]))
                        .isEqualTo(
                                at >= TO && at < TO + count
                                        ? bits[FROM + (at - TO) * factor]
                                        : Float.floatToRawIntBits(outRe[at]));
            }
        }
    }
}
