package org.smradio.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;
import org.smradio.dsp.EjmlSisoReceiver;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.fixtures.SoftOracle;

/** Holds the receivers that are exact, or exact for their model, to much closer bounds than the contract does. */
class PriorsTest {
    private static final String OFDM = "waveform: {type: ofdm, subcarriers: 2, fft: 32, cp: 8}, ";
    private static final String SPREAD = "waveform: {type: sc-fdma, subcarriers: 3, fft: 32, cp: 8}, ";
    private static final String PADDED = "waveform: {type: zp-sc, symbols: 4, guard: 2}, ";
    private static final String HALVES = "waveform: {type: half-symbol, subcarriers: 8, cp: 2}, ";
    private static final String GLPSM = "tx: 4, rx: 4, precoder: {type: glpsm, streams: 2}, ";

    private static LinkSimulator simulator(String link, String receiver) {
        String keys = "{%s, receiver: %s, snr_db: 0, channel: {type: rayleigh, taps: 3}}".formatted(link, receiver);
        return new LinkSimulator(Links.errors(Links.point(keys)), true);
    }

    /** The second batch shows that nothing is left of the first. */
    private static LlrBatch weighSecondBatch(LinkSimulator simulator, float noiseVariance, LlrBatch priors) {
        Link link = simulator.rx().link();
        SisoReceiver receiver = (SisoReceiver) simulator.rx().receiver();
        LlrBatch llrs = link.newLlrs();
        receiver.weigh(simulator.observe(5 * LANES, noiseVariance), PriorChecks.randomPriors(link, 99), llrs);
        receiver.weigh(simulator.observe(LANES, noiseVariance), priors, llrs);
        return llrs;
    }

    private static void assertEqualsBruteForce(LinkSimulator simulator, int firstBit, int bits, float noiseVariance) {
        Link link = simulator.rx().link();
        LlrBatch priors = PriorChecks.randomPriors(link, 0);
        LlrBatch llrs = weighSecondBatch(simulator, noiseVariance, priors);
        double[][] exact = new BruteForce(
                        link,
                        simulator.observe(LANES, noiseVariance),
                        simulator.tx().labels())
                .extrinsic(firstBit, bits, priors);
        for (int at = 0; at < bits * LANES; at++) {
            double expected = exact[at / LANES][at % LANES];
            assertThat((double) llrs.values()[firstBit * LANES + at])
                    .isCloseTo(expected, within(3e-3 + 1e-3 * Math.abs(expected)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                OFDM + "tx: 4, rx: 2, precoder: sm, modulation: 8qam",
                OFDM + GLPSM + "modulation: pi2bpsk",
                OFDM + "tx: 3, rx: 2, precoder: vblast, modulation: qpsk",
                OFDM + "tx: 2, rx: 1, precoder: stbc, modulation: pi2bpsk",
                OFDM + "tx: 2, rx: 1, precoder: sfbc, modulation: 16qam",
                OFDM + "tx: 2, rx: 2, precoder: {type: prpp-sm, size: 2}, modulation: qpsk",
                SPREAD + "tx: 2, rx: 1, precoder: lpsm, modulation: qpsk",
                SPREAD + "tx: 2, rx: 1, precoder: stbc, modulation: bpsk",
                PADDED + "tx: 2, rx: 1, precoder: sm, modulation: bpsk",
                PADDED + "tx: 2, rx: 2, precoder: vblast, modulation: pi2bpsk",
                "waveform: {type: zp-sc, symbols: 1, guard: 2}, tx: 2, rx: 1, precoder: lpsm, modulation: 8qam"
            })
    void mlEqualsBruteForce(String link) {
        LinkSimulator simulator = simulator(link, "ml");
        for (float noiseVariance : new float[] {2, 0.05f}) {
            assertEqualsBruteForce(simulator, 0, simulator.rx().modulator().bits(), noiseVariance);
        }
    }

    @Test
    void pairMlEqualsBruteForce() {
        assertEqualsBruteForce(
                simulator(HALVES + "tx: 2, rx: 2, precoder: sm, modulation: qpsk", "pair-ml"), 12, 6, 0.3f);
    }

    /** The last two take the paths of large searches: a head before the table of PRPP, and the sphere decoder. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mmse " + OFDM + GLPSM + "modulation: qpsk",
                "mmse " + PADDED + GLPSM + "modulation: 16qam",
                "ml " + PADDED + "tx: 2, rx: 2, precoder: lpsm, modulation: qpsk",
                "ml waveform: {type: ofdm, subcarriers: 12}, tx: 2, rx: 2, precoder: {type: prpp-sm, size: 6}, modulation: qpsk",
                "ml waveform: {type: ofdm, subcarriers: 4}, tx: 4, rx: 1, precoder: qo-sfbc, modulation: 16qam"
            })
    void perfectPriorsGiveTheMatchedFilterBound(String receiverAndLink) {
        String[] parts = receiverAndLink.split(" ", 2);
        PriorChecks checks = new PriorChecks(simulator(parts[1], parts[0]));
        assertThat(checks.errorWithPerfectPriors()).isLessThan(0.01);
        // Max-log is off by up to ln 2 for each further candidate that comes close.
        assertThat(checks.errorWithOneLabelInDoubt()).isLessThan(parts[1].contains("qo-sfbc") ? 0.2 : 0.01);
    }

    /** On PRPP, ep gives all points of a group one variance, and takes the entries of a sparse vector as independent. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "k-best " + OFDM + "tx: 4, rx: 3, precoder: vblast, modulation: 16qam",
                "k-best " + OFDM + "tx: 6, rx: 4, precoder: {type: glpsm, streams: 3}, modulation: 16qam",
                "ep " + OFDM + "tx: 4, rx: 4, precoder: vblast, modulation: 16qam",
                "ep " + OFDM + GLPSM + "modulation: qpsk",
                "ep " + SPREAD + GLPSM + "modulation: 8qam",
                "ep " + SPREAD + "tx: 2, rx: 2, precoder: stbc, modulation: qpsk",
                "ep " + PADDED + "tx: 2, rx: 2, precoder: sm, modulation: 16qam",
                "ep waveform: {type: ofdm, subcarriers: 12}, tx: 2, rx: 2, precoder: {type: prpp-sm, size: 12}, modulation: qpsk",
                "ep waveform: {type: ofdm, subcarriers: 12}, tx: 1, rx: 2, precoder: {type: prpp, size: 12}, modulation: 16qam"
            })
    void approximateReceiversComeCloseToTheMatchedFilterBound(String receiverAndLink) {
        String[] parts = receiverAndLink.split(" ", 2);
        PriorChecks checks = new PriorChecks(simulator(parts[1], parts[0]));
        double most = parts[1].contains("prpp") ? 0.2 : 0.01;
        assertThat(checks.errorWithPerfectPriors()).isLessThan(most);
        assertThat(checks.errorWithOneLabelInDoubt()).isLessThan(most);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                OFDM + "tx: 2, rx: 2, precoder: lpsm, modulation: 16qam",
                OFDM + GLPSM + "modulation: pi2bpsk",
                OFDM + "tx: 3, rx: 2, precoder: vblast, modulation: 64qam",
                OFDM + "tx: 1, rx: 2, precoder: {type: prpp, size: 2}, modulation: 8psk",
                "waveform: {type: ofdm, subcarriers: 4, fft: 16}, tx: 4, rx: 1, precoder: qo-sfbc, modulation: qpsk",
                SPREAD + "tx: 2, rx: 4, precoder: lpsm, modulation: qpsk",
                SPREAD + "tx: 4, rx: 4, precoder: ssk",
                SPREAD + GLPSM + "modulation: 8qam",
                SPREAD + "tx: 2, rx: 2, precoder: stbc, modulation: pi2bpsk",
                PADDED + "tx: 2, rx: 2, precoder: sm, modulation: 16qam",
                PADDED + GLPSM + "modulation: pi2bpsk"
            })
    void mmseCancelsTheOtherSlotsMeansAndTakesTheirCovariancesAsNoise(String keys) {
        LinkSimulator simulator = simulator(keys, "mmse");
        Link link = simulator.rx().link();
        LlrBatch priors = PriorChecks.randomPriors(link, 0);
        int bits = link.alphabet().bitsPerStream();
        for (float noiseVariance : new float[] {2, 0.05f}) {
            LlrBatch llrs = weighSecondBatch(simulator, noiseVariance, priors);
            for (int lane = 0; lane < LANES; lane += 5) {
                SoftOracle oracle = new SoftOracle(link, simulator.observe(LANES, noiseVariance), lane);
                for (int slot = 0; slot < llrs.length() / bits; slot++) {
                    double[] expected = oracle.cancelSoftly(slot, priors, keys.startsWith(SPREAD) ? 3 : 1);
                    double largest =
                            Arrays.stream(expected).map(Math::abs).max().orElseThrow();
                    for (int bit = 0; bit < bits; bit++) {
                        // The series for the priors' probabilities errs by a few per cent where they are small.
                        assertThat((double) llrs.values()[(slot * bits + bit) * LANES + lane])
                                .isCloseTo(expected[bit], within(0.03 + 0.02 * largest));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {OFDM, SPREAD})
    void theEjmlReceiverWithTheMmseFilterEqualsMmse(String waveform) {
        LinkSimulator simulator = simulator(waveform + GLPSM + "modulation: 16qam", "mmse");
        Link link = simulator.rx().link();
        SisoReceiver mmse = (SisoReceiver) simulator.rx().receiver();
        SisoReceiver mine = new EjmlSisoReceiver(link, Plugins::softCancellation);
        Observation observation = simulator.observe(LANES, 0.1f);
        LlrBatch priors = PriorChecks.randomPriors(link, 0);
        LlrBatch expected = link.newLlrs();
        LlrBatch got = link.newLlrs();

        mmse.weigh(observation, priors, expected);
        mine.weigh(observation, priors, got);
        assertThat(got.values()).containsExactly(expected.values(), within(0.1f));
        mmse.weigh(observation, expected);
        mine.weigh(observation, got);
        assertThat(got.values()).containsExactly(expected.values(), within(0.01f));
        LabelBatch decided = link.newLabels();
        mine.detect(observation, decided);
        assertThat(decided.labels())
                .isEqualTo(simulator.rx().decide(simulator.air(), 0).labels());
    }

    /** Known symbols have no variance, which is where single precision would fail first. */
    @ParameterizedTest
    @ValueSource(strings = {OFDM, SPREAD, PADDED})
    void mmseKeepsItsSignsWithoutNoiseWhereSomeBitsAreKnown(String waveform) {
        LinkSimulator simulator = simulator(waveform + GLPSM.replace("rx: 4", "rx: 6") + "modulation: 64qam", "mmse");
        Link link = simulator.rx().link();
        int bits = link.alphabet().bitsPerStream();
        LlrBatch priors = PriorChecks.randomPriors(link, 0);
        simulator.observe(LANES, 1);
        int[] sent = simulator.tx().labels().labels().clone();
        IntUnaryOperator sign =
                at -> 1 - 2 * (sent[at / LANES / bits * LANES + at % LANES] >> (bits - 1 - at / LANES % bits) & 1);
        for (int at = 0; at < priors.values().length; at++) {
            priors.values()[at] = priors.values()[at] > 3 ? 0 : SisoReceiver.MAX_PRIOR * sign.applyAsInt(at);
        }
        float[] llrs = weighSecondBatch(simulator, 1e-10f, priors).values();
        for (int at = 0; at < llrs.length; at++) {
            assertThat(llrs[at] * sign.applyAsInt(at)).isGreaterThan(20);
        }
    }
}
