package org.smradio.plugins.halfsymbol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Receiver;

class ReceivingTest {
    private static final int DECIDED_LANES = LANES - 1;

    @ParameterizedTest
    @CsvSource({"2, 1, 16, 16, 4", "2, 3, 16, 16, 8", "4, 3, 20, 28, 5", "8, 6, 8, 8, 1", "2, 1, 2, 2, 0"})
    void withoutNoiseEchoesAsLongAsThePrefixCancel(int tx, int rx, int subcarriers, int fft, int cp) {
        Bench bench = new Bench(Bench.sm(tx), rx, Bench.sizes(subcarriers, fft, cp), cp + 1);
        bench.carry(1e-14f);
        for (int lane = 0; lane < DECIDED_LANES; lane++) {
            assertThat(bench.disturbance(0, lane)).isLessThan(1e-9);
            assertThat(bench.disturbance(1, lane)).isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 4, 1", "2, 1, 4, 5", "2, 2, 8, 9", "4, 2, 5, 4"})
    void theSecondHalfHasThePredictedNoiseInEverySymbol(int tx, int rx, int cp, int taps) {
        Bench bench = new Bench(Bench.sm(tx), rx, Bench.sizes(16, 16, cp), taps);
        int rounds = 1000;
        float noise = 1e-4f;
        double[] measured = new double[DECIDED_LANES];
        for (int round = 0; round < rounds; round++) {
            bench.carry(noise);
            Arrays.setAll(measured, lane -> measured[lane] + bench.disturbance(1, lane) / (noise * rounds));
        }
        for (int lane = 0; lane < DECIDED_LANES; lane++) {
            // At worst one faded bin brings all the noise: four standard errors of 1000 exponential draws.
            assertThat(measured[lane])
                    .isCloseTo(bench.waveform.observation().noiseRise()[lane], withinPercentage(12.6));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 2, 1, OWN", "1, 2, 2, 1, EQUAL", "1, 4, 4, 2, OWN", "2, 2, 2, 2, OWN", "2, 1, 3, 3, OWN"})
    void pairMlEqualsBruteForce(int streams, int spatialVectors, int width, int rx, PairMl.Noise noise) {
        Random random = new Random(1);
        ComplexTable spatial = new ComplexTable(
                spatialVectors, width, (row, column) -> new Complex(random.nextGaussian(), random.nextGaussian()));
        Constellation turning = Constellation.turning(
                PairAlphabet.points(Bench.QPSK, 0), List.of(Complex.ONE, Complex.polar(1, 1), Complex.polar(1, 2)));
        Alphabet alphabet = new Alphabet(streams, spatial, turning);
        Bench bench = new Bench(alphabet, rx, Bench.sizes(6, 10, 2), 3);
        bench.carry(0.3f);
        LabelBatch decided = bench.detect(new PairMl(bench.link, noise));

        double[] least = costs(bench, decided, noise);
        double[] found = least.clone();
        LabelBatch tried = bench.link.newLabels();
        int bits = alphabet.bitsPerStream();
        for (int candidate = 0; candidate < 1 << (2 * alphabet.bitsPerUse()); candidate++) {
            for (int at = 0; at < tried.labels().length; at++) {
                tried.labels()[at] = (candidate >> (at / LANES % (2 * streams) * bits)) % (1 << bits);
            }
            double[] costs = costs(bench, tried, noise);
            Arrays.setAll(least, i -> Math.min(least[i], costs[i]));
        }
        assertThat(found).containsExactly(least, within(1e-5));
        assertThat(Bench.lane(decided, 0)).isNotEqualTo(Bench.lane(decided, 1));
        assertThat(decided.labels()).as("the noise causes errors").isNotEqualTo(bench.labels.labels());
    }

    @Test
    void pairMlWeighsAsTheSumOverAllPairs() {
        Bench bench = new Bench(Bench.sm(2), 2, Bench.sizes(6, 10, 2), 3);
        bench.carry(0.3f);
        LlrBatch llrs = bench.link.newLlrs();
        new PairMl(bench.link, PairMl.Noise.OWN).weigh(bench.waveform.observation(), llrs);

        int bits = 2 * bench.link.alphabet().bitsPerUse();
        double[][] likelihoods = new double[2][llrs.values().length];
        LabelBatch tried = bench.link.newLabels();
        for (int candidate = 0; candidate < 1 << bits; candidate++) {
            for (int at = 0; at < tried.labels().length; at++) {
                tried.labels()[at] = at / LANES % 2 == 0 ? candidate >> (bits / 2) : candidate % (1 << (bits / 2));
            }
            double[] costs = costs(bench, tried, PairMl.Noise.OWN);
            for (int at = 0; at < llrs.values().length; at++) {
                int value = candidate >> (bits - 1 - at / LANES % bits) & 1;
                likelihoods[value][at] += Math.exp(-costs[at / LANES / bits * LANES + at % LANES] / 0.3);
            }
        }
        for (int at = 0; at < llrs.values().length; at++) {
            assertThat((double) llrs.values()[at])
                    .isCloseTo(Math.log(likelihoods[0][at] / likelihoods[1][at]), within(1e-3));
        }
    }

    /** {@code [pair][lane]}. */
    private static double[] costs(Bench bench, LabelBatch labels, PairMl.Noise noise) {
        ComplexBatch vectors = bench.vectors.newLike();
        bench.link.alphabet().map(labels, vectors);
        float[] rise = bench.waveform.observation().noiseRise();
        return IntStream.range(0, bench.layout.pairs() * LANES)
                .mapToDouble(i -> bench.residual(0, i / LANES, i % LANES, vectors)
                        + bench.residual(1, i / LANES, i % LANES, vectors)
                                / (noise == PairMl.Noise.OWN ? rise[i % LANES] : 1))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(floats = {0, 1})
    void aSpectralNullOrADeadChannelLeavesEverythingFinite(float gain) {
        Bench bench = new Bench(Bench.sm(2), 1, Bench.sizes(16, 16, 4), 2);
        // The taps (g, −g) have a null at DC.
        bench.taps.clear();
        Arrays.fill(bench.taps.re(), 0, bench.taps.stride(), gain);
        Arrays.fill(bench.taps.re(), bench.taps.stride(), 2 * bench.taps.stride(), -gain);
        bench.carry(1e-6f);

        for (int lane = 0; lane < LANES; lane++) {
            assertThat(bench.disturbance(1, lane)).isFinite();
            assertThat(bench.waveform.observation().noiseRise()[lane]).isFinite();
        }
    }

    @Test
    void aNanSpoilsOnlyItsSymbolAndTheOneWhoseTailItCovers() {
        Bench bench = new Bench(Bench.sm(4), 3, Bench.sizes(16, 16, 4), 3);
        bench.carry(1e-8f);
        bench.received.re()[bench.received.offset(6) + 7] = Float.NaN;
        bench.waveform.demodulate(bench.received);

        for (Receiver receiver : List.of(new PairMl(bench.link, PairMl.Noise.OWN), new Threshold(bench.link, 2.3))) {
            LabelBatch decided = bench.detect(receiver);
            assertThat(Arrays.stream(decided.labels())).allMatch(label -> label >= 0 && label < 16);
            IntStream.range(0, DECIDED_LANES)
                    .filter(lane -> lane != 6 && lane != 7)
                    .forEach(lane -> assertThat(Bench.lane(decided, lane)).isEqualTo(Bench.lane(bench.labels, lane)));
        }
    }

    @Test
    void theChannelIsAskedForAtTheMiddleOfEachHalf() {
        Bench bench = new Bench(Bench.sm(2), 1, Bench.sizes(8, 8, 1), 1);
        // The halves are the samples 1 to 4 and 5 to 8.
        assertThat(bench.waveform.estimate().probes())
                .containsExactly(
                        new Probe.Tap(0, 2.5 / 1e7),
                        new Probe.Tap(1, 2.5 / 1e7),
                        new Probe.Tap(0, 6.5 / 1e7),
                        new Probe.Tap(1, 6.5 / 1e7));
    }
}
