package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Link;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.detection.LogSumExp;
import org.smradio.dsp.detection.PointSearch;
import org.smradio.dsp.detection.Priors;
import org.smradio.dsp.kernels.Kernels;

@Tag("kernels")
class SoftKernelsTest {
    private static final float[] ZEROS = new float[LANES];

    private final Random random = new Random(1);

    @Test
    void mergingEqualsLogSumExpAtEveryGap() {
        int count = 400;
        float[] gaps = new float[count * LANES];
        for (int i = 0; i < gaps.length; i++) {
            gaps[i] = (i - gaps.length / 2f) / 100;
        }
        float[] costs = new float[gaps.length];
        LogSumExp.accumulate(gaps, 0, LANES, ZEROS, 0, costs, 0, LANES, count);
        for (int i = 0; i < gaps.length; i++) {
            assertThat((double) costs[i]).isCloseTo(-Math.log1p(Math.exp(-gaps[i])), within(1e-4));
        }
    }

    /** The kernel's rough logarithm errs by 0.06, and its ln(1 + eˣ) by 0.12. Its rough exponential scales the share of |L|. */
    @Test
    void wrongCancellationsLimitLlrsAsTheMixtureSays() {
        int bits = 3;
        float[] before = uniform(2 * bits * LANES, -40, 40);
        float[] energies = uniform(2 * LANES, 0, 20);
        float[] scales = uniform(LANES, 0, 2);
        float[] llrs = before.clone();

        Kernels.SOFT.limit(llrs, 0, bits * LANES, bits, energies, 0, 2, scales, 0.5f);

        for (int at = 0; at < bits * LANES; at++) {
            int lane = at % LANES;
            double weakest = Double.POSITIVE_INFINITY;
            for (int bit = bits; bit < 2 * bits; bit++) {
                weakest = Math.min(weakest, Math.abs(before[bit * LANES + lane]));
            }
            double growth = 0.5 * scales[lane] * (energies[lane] + energies[LANES + lane]);
            double kept = Math.abs(before[at]) * (1 + growth / (1 + Math.exp(weakest))) / (1 + growth);
            double most = Math.log1p(Math.sqrt(1 + growth) * Math.exp(weakest)) + kept;
            double expected = Math.copySign(Math.min(most, Math.abs(before[at])), before[at]);
            assertThat((double) llrs[at]).isCloseTo(expected, within(0.15 + 0.06 * kept));
        }
    }

    @Test
    void priorsGiveEachLabelMinusTheLogarithmOfItsProbability() {
        int bits = 3;
        LlrBatch priors = new LlrBatch(1 + bits);
        System.arraycopy(uniform(priors.values().length, -30, 30), 0, priors.values(), 0, priors.values().length);
        float[] table = new float[LANES << bits];
        float[] costs = new float[2 * table.length];
        Priors.list(priors, 1, bits, table);
        Priors.add(table, 0, LANES, costs, LANES, 2 * LANES, 1 << bits);
        for (int at = 0; at < table.length; at++) {
            double expected = 0;
            for (int bit = 0; bit < bits; bit++) {
                float llr = priors.values()[(1 + bit) * LANES + at % LANES];
                expected += Math.max((at / LANES >> (bits - 1 - bit) & 1) == 1 ? llr : -llr, 0);
            }
            assertThat((double) costs[at + (at / LANES + 1) * LANES]).isCloseTo(expected, within(1e-4));
        }

        LlrBatch llrs = new LlrBatch(priors.length());
        llrs.values()[21] = 5;
        Priors.subtract(priors, llrs);
        assertThat(llrs.values()).containsOnly(0, 5 - priors.values()[21]);
    }

    @Test
    void softenedLlrsAreThoseOfStudentsT() {
        int bits = 3;
        float[] first = uniform(5 * LANES, 0, 1);
        float[] precisions = uniform(first.length, 0.5f, 3);
        float[] residuals = uniform(first.length, 0, 3);
        float[] tails = uniform(LANES, 0.01f, 0.5f);
        float[] llrs = uniform(bits * first.length, -150, 150);
        float[] softened = llrs.clone();
        Kernels.MOMENT.soften(first, precisions.clone(), residuals.clone(), tails, 2, softened, bits);
        for (int at = 0; at < llrs.length; at++) {
            int i = at / (bits * LANES) * LANES + at % LANES;
            double share = Math.max(1 - first[i] / precisions[i], 1e-12);
            double freedom = 1 / (tails[at % LANES] * share);
            double scale = 1 + 2 * share * Math.max(residuals[i] - 1, 0);
            double magnitude = freedom * Math.log1p(Math.abs(llrs[at]) / (freedom * scale));
            assertThat((double) softened[at]).isCloseTo(Math.signum(llrs[at]) * magnitude, within(1e-3 * magnitude));
        }
    }

    private float[] uniform(int length, float least, float most) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = random.nextFloat(least, most);
        }
        return values;
    }

    @Test
    void marginalsOfATreeEqualTheSumsOverItsLeaves() {
        BitMarginals marginals = new BitMarginals(2, 0, 3);
        for (int round = 0; round < 2; round++) {
            double[][] likelihoods = new double[2][5 * LANES];
            for (int top = 0; top < 4; top++) {
                for (int at = 0; at < 8 * LANES; at++) {
                    float cost = at % LANES * 10 * random.nextFloat();
                    marginals.costs()[at] = cost;
                    for (int bit = 0; bit < 5; bit++) {
                        likelihoods[(top * 8 + at / LANES) >> (4 - bit) & 1][bit * LANES + at % LANES] +=
                                Math.exp(-cost);
                    }
                }
                marginals.close(2, 0);
                marginals.close(1, top);
            }
            float[] llrs = new float[5 * LANES];
            marginals.write(0, llrs, 0);
            marginals.write(1, llrs, 2 * LANES);
            marginals.write(2, llrs, 2 * LANES);
            for (int at = 0; at < llrs.length; at++) {
                assertThat((double) llrs[at])
                        .isCloseTo(Math.log(likelihoods[0][at] / likelihoods[1][at]), within(3e-4));
            }
        }
    }

    @Test
    void llrsAreFinite() {
        BitMarginals marginals = new BitMarginals(1);
        System.arraycopy(new float[] {Float.NaN, Float.POSITIVE_INFINITY, -1e30f, 2}, 0, marginals.costs(), 0, 4);
        float[] llrs = new float[LANES];
        marginals.write(0, llrs, 0);
        assertThat(llrs).startsWith(0, -BitMarginals.LARGEST_LLR, BitMarginals.LARGEST_LLR, -2);
    }

    private Complex gaussian() {
        return new Complex(random.nextGaussian(), random.nextGaussian());
    }

    private Alphabet alphabet() {
        List<Complex> points = Stream.generate(this::gaussian).limit(4).toList();
        Constellation turning = Constellation.turning(points, List.of(Complex.ONE, Complex.polar(1, 1)));
        return new Alphabet(2, new ComplexTable(2, 3, (row, column) -> gaussian()), turning);
    }

    @Test
    void listedCostsAreScaledDistancesLessAConstant() {
        Constellation constellation = alphabet().constellation();
        ComplexBatch received = new ComplexBatch(1, 1);
        float[] ones = new float[LANES];
        float[] scales = new float[LANES];
        float[] powers = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            Complex y = gaussian();
            received.set(lane, y.re(), y.im());
            ones[lane] = 1;
            scales[lane] = lane;
            powers[lane] = (float) y.power();
        }
        float[] costs = new float[4 * 2 * LANES];
        new PointSearch(constellation).list(1, received, 0, ones, 0, 1, powers, scales, costs, LANES, 2 * LANES);
        for (int at = 0; at < costs.length; at++) {
            int lane = at % LANES;
            Complex error = new Complex(received.re()[lane], received.im()[lane])
                    .minus(constellation.points().get(1, at / LANES / 2));
            assertThat((double) costs[at]).isCloseTo(at / LANES % 2 * lane * error.power(), within(1e-4));
        }
    }

    @Test
    void softSymbolsAreTheMomentsOfIndependentBits() {
        Alphabet alphabet = alphabet();
        Link link = new Link(
                new Antennas(6, 1), alphabet, 2, 1, List.of(), new PerUseView(new ComplexBatch(2, 1, 6), ZEROS));
        LlrBatch llrs = link.newLlrs();
        for (int at = 0; at < llrs.values().length; at++) {
            llrs.values()[at] = (float) (at % LANES * random.nextGaussian());
        }
        SoftSymbols symbols = new SoftSymbols(link);
        symbols.expect(llrs, 1);
        for (int at = symbols.means().offset(1); at < symbols.means().offset(2); at++) {
            int slot = at / LANES / 3;
            Complex mean = Complex.ZERO;
            double power = 0;
            for (int label = 0; label < 8; label++) {
                double chance = 1;
                for (int bit = 0; bit < 3; bit++) {
                    float llr = llrs.values()[(slot * 3 + bit) * LANES + at % LANES];
                    chance /= 1 + Math.exp((label >> (2 - bit) & 1) == 1 ? llr : -llr);
                }
                Complex sent = alphabet.spatial()
                        .get(label / 4, at / LANES % 3)
                        .times(alphabet.constellation().points().get(1, label % 4));
                mean = mean.plus(sent.times(chance));
                power += chance * sent.power();
            }
            assertThat((double) symbols.means().re()[at]).isCloseTo(mean.re(), within(1e-4));
            assertThat((double) symbols.means().im()[at]).isCloseTo(mean.im(), within(1e-4));
            assertThat((double) symbols.variances()[at]).isCloseTo(power - mean.power(), within(1e-4));
        }
    }
}
