package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.view.Observation;
import org.smradio.host.simulation.fixtures.SoftBench;
import org.smradio.host.simulation.fixtures.SoftOracle;

/** Holds the receivers' LLRs to sums over all candidates. */
class SoftOracleTest {
    private static final String OFDM = "waveform: {type: ofdm, subcarriers: 2, fft: 32, cp: 8}, ";
    private static final String SPREAD = "waveform: {type: sc-fdma, subcarriers: 3, fft: 32, cp: 8}, ";
    private static final String PADDED = "waveform: {type: zp-sc, symbols: 4, guard: 2}, ";
    private static final String GLPSM = "tx: 4, rx: 4, precoder: {type: glpsm, streams: 2}, ";

    /** So strong that it is as good as projected away. */
    private static final double UNBOUNDED = 1e7;

    private static SoftBench bench(String link, String receiver, int snrDb) {
        return new SoftBench(
                "%s, receiver: %s, snr_db: %d, channel: {type: rayleigh, taps: 3}".formatted(link, receiver, snrDb));
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(3e-3 + 1e-3 * Math.abs(expected)));
    }

    private static void assertWeighsAs(SoftBench bench, int slotsTogether, double othersPower) {
        // The second batch shows that nothing is left of the first.
        bench.weighNext();
        Observation observation = bench.weighNext();
        int bits = bench.link.alphabet().bitsPerStream();
        for (int lane = 0; lane < LANES; lane += 5) {
            SoftOracle oracle = new SoftOracle(bench.link, observation, lane);
            for (int slot = 0; slot < bench.llrs.length() / bits; slot += slotsTogether) {
                double[] expected = SoftOracle.llrs(oracle.costs(slot, slotsTogether, othersPower));
                for (int bit = 0; bit < expected.length; bit++) {
                    assertClose(bench.llr(slot * bits + bit, lane), expected[bit]);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                OFDM + "tx: 2, rx: 2, precoder: lpsm, modulation: 16qam",
                OFDM + GLPSM + "modulation: pi2bpsk",
                OFDM + "tx: 3, rx: 3, precoder: vblast, modulation: 256qam",
                OFDM + "tx: 2, rx: 1, precoder: stbc, modulation: 8psk",
                SPREAD + "tx: 2, rx: 4, precoder: lpsm, modulation: qpsk",
                SPREAD + "tx: 4, rx: 4, precoder: ssk",
                SPREAD + GLPSM + "modulation: 8qam",
                SPREAD + "tx: 2, rx: 2, precoder: stbc, modulation: pi2bpsk",
                PADDED + "tx: 2, rx: 2, precoder: sm, modulation: 16qam",
                PADDED + GLPSM + "modulation: pi2bpsk"
            })
    void linearReceiversTakeAllOtherSlotsAsGaussianNoise(String link) {
        for (int snrDb : new int[] {-10, 8, 25}) {
            SoftBench mmse = bench(link, "mmse", snrDb);
            assertWeighsAs(mmse, 1, 1.0 / mmse.link.alphabet().antennas());
            assertWeighsAs(bench(link, "zf", snrDb), 1, UNBOUNDED);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {PADDED + "tx: 2, rx: 2, precoder: lpsm, modulation: 8qam", PADDED + GLPSM + "modulation: pi2bpsk"
            })
    void picProjectsAllOtherUsesAway(String link) {
        SoftBench bench = bench(link, "pic", 8);
        assertWeighsAs(bench, bench.link.alphabet().streams(), UNBOUNDED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                OFDM + "tx: 4, rx: 2, precoder: sm, modulation: 16qam",
                OFDM + GLPSM + "modulation: pi2bpsk",
                OFDM + "tx: 3, rx: 2, precoder: vblast, modulation: qpsk",
                OFDM + "tx: 2, rx: 1, precoder: stbc, modulation: pi2bpsk",
                OFDM + "tx: 2, rx: 1, precoder: sfbc, modulation: 16qam",
                SPREAD + "tx: 2, rx: 1, precoder: lpsm, modulation: qpsk",
                SPREAD + "tx: 2, rx: 1, precoder: stbc, modulation: qpsk",
                PADDED + "tx: 2, rx: 1, precoder: sm, modulation: qpsk",
                PADDED + "tx: 2, rx: 2, precoder: vblast, modulation: pi2bpsk",
                "waveform: {type: zp-sc, symbols: 2, guard: 2}, tx: 2, rx: 1, precoder: lpsm, modulation: 8qam",
                "waveform: {type: zp-sc, symbols: 1, guard: 2}, tx: 2, rx: 1, precoder: lpsm, modulation: 8qam"
            })
    void mlEqualsBruteForce(String link) {
        for (int snrDb : new int[] {-10, 6, 20}) {
            SoftBench bench = bench(link, "ml", snrDb);
            assertWeighsAs(bench, bench.link.uses() * bench.link.alphabet().streams(), 1);
        }
    }

    @Test
    void aLargeGroupOfABlockCodeGetsMaxLog() {
        SoftBench bench = bench(
                "waveform: {type: ofdm, subcarriers: 4}, tx: 4, rx: 1, precoder: qo-sfbc, modulation: 16qam", "ml", 10);
        double[] costs = new SoftOracle(bench.link, bench.weighNext(), 3).costs(0, 4, 1);
        for (int bit = 0; bit < 16; bit++) {
            double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
            for (int pattern = 0; pattern < costs.length; pattern++) {
                int value = pattern >> (15 - bit) & 1;
                least[value] = Math.min(least[value], costs[pattern]);
            }
            assertClose(bench.llr(bit, 3), least[1] - least[0]);
        }
    }

    /** 530 uses of 1024 states are past what is kept whole, and far past brute force. */
    @Test
    void aLongFrameIsWeighedFromCheckpoints() {
        SoftBench bench = new SoftBench("""
                waveform: {type: zp-sc, symbols: 530, guard: 5}, tx: 2, rx: 2, precoder: sm, modulation: bpsk,
                channel: {type: rayleigh, taps: 6}, receiver: ml, snr_db: 3""");
        SoftBench.Calibration counts = bench.calibrate(1);
        double foretold = Arrays.stream(counts.foretold()).sum();
        assertThat(foretold).isBetween(300.0, 3000.0);
        assertThat(Arrays.stream(counts.observed()).sum()).isCloseTo(foretold, withinPercentage(15));
        assertThat(counts.observed()[4]).isLessThan(3);
    }
}
