package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.Observation;
import org.smradio.dsp.BitMarginals;
import org.smradio.dsp.Rows;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.fixtures.Garbage;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.fixtures.SoftBench;

/** What holds for every receiver with soft output. */
class SoftOutputTest {

    private static final String OFDM = "waveform: {type: ofdm, subcarriers: 12, fft: 16, cp: 4}, ";
    private static final String SPREAD = "waveform: {type: sc-fdma, subcarriers: 12, fft: 16, cp: 4}, ";
    private static final String PADDED = "waveform: {type: zp-sc, symbols: 8, guard: 2}, ";
    private static final String HALVES = "waveform: {type: half-symbol, subcarriers: 64, cp: 4}, ";
    private static final String LPSM = "tx: 2, rx: 2, precoder: lpsm, modulation: qpsk, ";
    private static final String GLPSM = "tx: 4, rx: 4, precoder: {type: glpsm, streams: 2}, modulation: qpsk, ";
    private static final String VBLAST = "tx: 4, rx: 4, precoder: vblast, modulation: 16qam, ";
    private static final String STBC = "tx: 2, rx: 1, precoder: stbc, modulation: 16qam, ";

    /** For each bin. The tails of ep's cavities are a model, where the others' are a sum: see docs/validation/detection.md. */
    private static final double[] EP_SHARES = {0.12, 0.2, 0.3, 0.3};

    static Stream<String> links() {
        return Stream.of(
                SPREAD + LPSM + "receiver: mmse",
                SPREAD + LPSM + "receiver: zf",
                OFDM + LPSM + "receiver: mmse",
                OFDM + GLPSM + "receiver: mmse",
                OFDM + GLPSM + "receiver: ml",
                OFDM + GLPSM + "receiver: mmse-osic",
                SPREAD + GLPSM + "receiver: mmse-osic",
                SPREAD + LPSM + "receiver: ep",
                OFDM + GLPSM + "receiver: ep",
                OFDM + "tx: 3, rx: 3, precoder: vblast, modulation: qpsk, receiver: ep",
                OFDM + "tx: 4, rx: 4, precoder: vblast, modulation: 16qam, receiver: k-best",
                OFDM + GLPSM + "receiver: {type: k-best, survivors: 4}",
                PADDED + LPSM + "receiver: ep",
                OFDM + "tx: 2, rx: 2, precoder: {type: prpp-sm, size: 12}, modulation: qpsk, receiver: ep",
                PADDED + LPSM + "receiver: mmse",
                PADDED + LPSM + "receiver: zf",
                PADDED + LPSM + "receiver: pic",
                PADDED + LPSM + "receiver: pic-sic",
                PADDED + LPSM + "receiver: ml",
                PADDED + STBC.replace("rx: 1", "rx: 2") + "receiver: pic",
                PADDED + STBC.replace("rx: 1", "rx: 2") + "receiver: pic-sic",
                SPREAD + STBC + "receiver: mmse",
                OFDM + STBC + "receiver: ml",
                OFDM + "tx: 4, rx: 1, precoder: qo-sfbc, modulation: 16qam, receiver: ml",
                OFDM + "tx: 2, rx: 2, precoder: {type: prpp-sm, size: 3}, modulation: qpsk, receiver: ml",
                HALVES + "tx: 2, rx: 2, precoder: sm, modulation: qpsk, receiver: pair-ml");
    }

    private static String keys(String link, int snrDb) {
        return link + ", channel: {type: rayleigh, taps: 3}, snr_db: " + snrDb;
    }

    @ParameterizedTest
    @MethodSource("links")
    void errorsComeAsOftenAsTheLlrsForetell(String link) {
        SoftBench.Calibration counts = new SoftBench(keys(link, 7)).calibrate(100_000L * Links.EFFORT);
        if (Links.EFFORT > 1) {
            System.out.println(counts.ratios() + " " + link);
        }
        for (int bin = 0; bin < 4; bin++) {
            double foretold = counts.foretold()[bin];
            // The mixture that stands for a wrong cancellation errs on the careful side.
            double share = link.contains("sic") && bin == 3 ? 0.3 : 0.12;
            share = link.matches(".*: ep\\b.*") ? EP_SHARES[bin] : share;
            double below = link.contains("sic") && bin >= 2 ? 0.1 + 0.1 * bin : share;
            below = link.endsWith("vblast, modulation: qpsk, receiver: ep") && bin >= 2 ? 0.55 : below;
            double noise = 4 * Math.sqrt(foretold);
            assertThat(foretold).isGreaterThan(40);
            assertThat(counts.observed()[bin])
                    .as("bin %d", bin)
                    .isBetween((1 - below) * foretold - noise, (1 + share) * foretold + noise);
        }
        assertRareErrorsAreForetold(counts, 1.5);
    }

    /** A wrong cancellation is rare and large. With Gaussian residuals alone, these links are 3 to 140 times overconfident. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                OFDM + GLPSM + "receiver: mmse-osic | 7 | 1.2",
                OFDM + GLPSM + "receiver: mmse-osic | 14 | 1.2",
                SPREAD + GLPSM + "receiver: mmse-osic | 12 | 1.5",
                OFDM + VBLAST + "receiver: mmse-osic | 20 | 1.2",
                OFDM + VBLAST + "receiver: mmse-osic | 26 | 1.7",
                SPREAD + VBLAST + "receiver: mmse-osic | 20 | 1.2",
                PADDED + LPSM + "receiver: pic-sic | 7 | 1.2",
                PADDED + LPSM + "receiver: pic-sic | 13 | 1.2",
                PADDED + "tx: 1, rx: 1, precoder: none, modulation: 16qam, receiver: pic-sic | 18 | 1.2",
                PADDED + "tx: 2, rx: 2, precoder: stbc, modulation: 16qam, receiver: pic-sic | 12 | 1.2"
            })
    void successiveReceiversAllowForWrongCancellations(String link, int snrDb, double mostRatio) {
        SoftBench.Calibration counts = new SoftBench(keys(link, snrDb)).calibrate(1_000_000L * Links.EFFORT);
        if (Links.EFFORT > 1) {
            System.out.println(counts.ratios() + " " + snrDb + " dB, " + link);
        }
        assertRareErrorsAreForetold(counts, mostRatio);
        for (int bin = 2; bin < 4; bin++) {
            double most = 1.3 * counts.foretold()[bin];
            assertThat(counts.observed()[bin]).as("bin %d", bin).isLessThan(most + 4 * Math.sqrt(most));
        }
        double foretold = counts.foretold()[4];
        assertThat(counts.observed()[4]).isGreaterThan(foretold / 2 - 3 * Math.sqrt(foretold));
    }

    /** Bits with |L| above 8. One wrong vector has several wrong bits, so their count varies more than Poisson's. */
    private static void assertRareErrorsAreForetold(SoftBench.Calibration counts, double mostRatio) {
        double most = mostRatio * counts.foretold()[4];
        assertThat(counts.observed()[4]).as("|L| above 8").isLessThan(most + 5 * Math.sqrt(most) + 2);
    }

    /** With no antenna to spare and close points, a round often settles on a wrong block. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                OFDM + "tx: 4, rx: 4, precoder: vblast",
                SPREAD + "tx: 2, rx: 2, precoder: vblast",
                PADDED + "tx: 1, rx: 1, precoder: none"
            })
    void epIsNotTooSureOfWrongBlocks(String link) {
        SoftBench.Calibration counts =
                new SoftBench(keys(link + ", modulation: 16qam, receiver: ep", 18)).calibrate(200_000L * Links.EFFORT);
        if (Links.EFFORT > 1) {
            System.out.println(counts.ratios() + " " + link);
        }
        for (int bin = 0; bin < 5; bin++) {
            double foretold = counts.foretold()[bin];
            assertThat(counts.observed()[bin])
                    .as("bin %d", bin)
                    .isBetween(foretold / 2 - 4 * Math.sqrt(foretold), 1.3 * foretold + 4 * Math.sqrt(foretold));
        }
    }

    /** The signs may differ where a bit is in doubt: they minimise other errors, and know more about the noise. */
    @ParameterizedTest
    @MethodSource("links")
    void signsAgreeWithTheDecisionsAndAreNoWorse(String link) {
        SoftBench bench = new SoftBench(keys(link, 16));
        LabelBatch decided = bench.link.newLabels();
        int bits = 0;
        int differences = 0;
        int softLosses = 0;
        while (bits < 30_000) {
            bench.receiver.detect(bench.weighNext(), decided);
            for (int bit = 0; bit < bench.llrs.length(); bit++) {
                for (int lane = bench.firstLane; lane < bench.endLane; lane++, bits++) {
                    if (bench.contradicts(decided, bit, lane)) {
                        differences++;
                        softLosses += bench.contradicts(bench.sent, bit, lane) ? 1 : 0;
                    }
                }
            }
        }
        assertThat(differences).isLessThan(bits / 30);
        assertThat((double) softLosses).isLessThanOrEqualTo(differences / 2.0 + 2 * Math.sqrt(differences));
    }

    @ParameterizedTest
    @MethodSource("links")
    void llrsAreSmallInNoiseAndSureAndFiniteWithoutIt(String link) {
        SoftBench bench = new SoftBench(keys(link, 0));
        bench.weighNext(100);
        assertThat(magnitudes(bench).average().orElseThrow()).isBetween(1e-3, 0.5);
        bench.weighNext(1e-10f);
        // On PRPP, ep keeps a share of its first round's doubt.
        int least = link.contains("prpp") && link.endsWith(": ep") ? 3 : 20;
        assertThat(magnitudes(bench).allMatch(llr -> llr > least && llr <= BitMarginals.LARGEST_LLR))
                .isTrue();
        for (int bit = 0; bit < bench.llrs.length(); bit++) {
            for (int lane = bench.firstLane; lane < bench.endLane; lane++) {
                assertThat(bench.contradicts(bench.sent, bit, lane)).isFalse();
            }
        }
    }

    private static DoubleStream magnitudes(SoftBench bench) {
        return IntStream.range(0, bench.llrs.values().length)
                .filter(at -> at % LANES >= bench.firstLane && at % LANES < bench.endLane)
                .mapToDouble(at -> Math.abs(bench.llrs.values()[at]));
    }

    @ParameterizedTest
    @MethodSource("links")
    void lanesKeepToThemselvesAtAnyLevel(String link) {
        RxChain chain = Links.rx(Links.point("{" + keys(link, 0) + "}"));
        float[] clean = weighNoise(chain, 1, 1);
        for (float spoiler : new float[] {Float.NaN, Float.POSITIVE_INFINITY, 0}) {
            float[] spoilt = weighNoise(chain, 1, spoiler);
            for (int at = 0; at < clean.length; at++) {
                assertThat(spoilt[at]).isCloseTo(at % LANES == 0 ? 0 : clean[at], within(at % LANES == 0 ? 1e-3f : 0));
            }
        }
        for (float level : new float[] {0x1p-20f, 0x1p14f, 1}) {
            assertThat(weighNoise(chain, level, 1)).containsExactly(clean, within(1e-3f));
        }
    }

    static Stream<String> withHardReceivers() {
        String prpp = OFDM + "tx: 2, rx: 2, precoder: {type: prpp-sm, size: 3}, modulation: qpsk, ";
        return Stream.concat(
                links(),
                Stream.of(
                        SPREAD + LPSM + "receiver: immse",
                        SPREAD + LPSM + "receiver: near-ml",
                        prpp + "receiver: lsd",
                        OFDM + "tx: 1, rx: 2, precoder: {type: prpp, size: 3}, modulation: qpsk, receiver: las",
                        HALVES + "tx: 2, rx: 2, precoder: sm, modulation: qpsk, receiver: threshold"));
    }

    @ParameterizedTest
    @MethodSource("withHardReceivers")
    void decisionsOweNothingToEarlierBatches(String link) {
        RxChain chain = Links.rx(Links.point("{" + keys(link, 0) + "}"));
        LabelBatch before = chain.link().newLabels();
        LabelBatch after = chain.link().newLabels();
        chain.receiver().detect(observeNoise(chain, 1, 1), before);
        Observation spoilt = observeNoise(chain, 1, Float.NaN);
        chain.receiver().detect(spoilt, after);
        if (chain.receiver() instanceof SoftReceiver soft) {
            soft.weigh(spoilt, chain.link().newLlrs());
        }
        chain.receiver().detect(observeNoise(chain, 1, 1), after);
        assertThat(after.labels()).isEqualTo(before.labels());
    }

    private static float[] weighNoise(RxChain chain, float level, float firstLaneFactor) {
        LlrBatch llrs = chain.link().newLlrs();
        ((SoftReceiver) chain.receiver()).weigh(observeNoise(chain, level, firstLaneFactor), llrs);
        return llrs.values();
    }

    /** Random samples and gains, with another noise variance in each lane, and lane 0 times a factor. */
    private static Observation observeNoise(RxChain chain, float level, float firstLaneFactor) {
        Waveform waveform = chain.modulator().waveform();
        ComplexBatch samples = new ComplexBatch(
                chain.modulator().samples(), chain.link().antennas().rx());
        float[] factors = new float[LANES];
        Arrays.fill(factors, level);
        factors[0] *= firstLaneFactor;
        LaneRandom random = new LaneRandom(1, "test");
        random.start(0, 1);
        for (ComplexBatch batch : List.of(samples, waveform.estimate().gains())) {
            batch.clear();
            random.addNoise(batch, 1);
            Rows.scaleLanes(batch, 0, batch.re().length, factors, 0);
        }
        for (int lane = 0; lane < LANES; lane++) {
            waveform.estimate().noiseVariance()[lane] = level * level / (1 + lane);
        }
        waveform.demodulate(samples);
        return chain.modulator().precoder().observe(waveform.observation());
    }

    @ParameterizedTest
    @MethodSource("links")
    void weighingAllocatesNothingOnceWarm(String link) {
        SoftBench bench = new SoftBench(keys(link, 10));
        Observation observation = bench.weighNext();
        assertThat(Garbage.onceWarm(() -> Garbage.of(() -> {
                    for (int batch = 0; batch < 10; batch++) {
                        bench.receiver.weigh(observation, bench.llrs);
                    }
                })))
                .isZero();
    }
}
