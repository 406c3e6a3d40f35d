package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Support;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.fixtures.ReferenceCurves;
import org.smradio.host.simulation.fixtures.SoftBench;

/** The receiver ep in whole links. {@link SoftOutputTest} has what it shares with every soft receiver. */
class EpTest {
    private static final String SPREAD = "waveform: {type: sc-fdma, subcarriers: 12, fft: 16, cp: 4}, ";
    private static final String OFDM = "waveform: {type: ofdm, subcarriers: 4, fft: 16, cp: 4}, ";
    private static final String PADDED = "waveform: {type: zp-sc, symbols: 6, guard: 2}, ";
    private static final String ECHOES = "channel: {type: rayleigh, taps: 3}, ";
    private static final String FLAT = "waveform: flat, channel: {type: rayleigh, coherence: use}, ";

    static Stream<String> linearLinks() {
        return Stream.of(
                        SPREAD + "tx: 2, rx: 2, precoder: lpsm, modulation: qpsk",
                        SPREAD + "tx: 4, rx: 2, precoder: sm, modulation: pi2bpsk",
                        SPREAD + "tx: 4, rx: 4, precoder: {type: glpsm, streams: 2}, modulation: qpsk",
                        SPREAD + "tx: 1, rx: 1, precoder: none, modulation: 64qam",
                        SPREAD + "tx: 2, rx: 2, precoder: vblast, modulation: 16qam",
                        OFDM + "tx: 4, rx: 3, precoder: {type: glpsm, streams: 2}, modulation: qpsk",
                        OFDM + "tx: 3, rx: 3, precoder: vblast, modulation: 16qam",
                        OFDM + "tx: 4, rx: 2, precoder: vblast, modulation: 8qam",
                        OFDM + "tx: 4, rx: 2, precoder: vblast, modulation: bpsk",
                        OFDM + "tx: 4, rx: 1, precoder: qo-sfbc, modulation: qpsk",
                        PADDED + "tx: 2, rx: 2, precoder: sm, modulation: 16qam",
                        PADDED + "tx: 4, rx: 2, precoder: {type: glpsm, streams: 2}, modulation: bpsk")
                .map(link -> ECHOES + link);
    }

    /** Without echoes the DFT changes nothing, so the uses do not interfere and one search for each is exact. */
    @ParameterizedTest
    @ValueSource(strings = {"sc-fdma, subcarriers: 3", "zp-sc, symbols: 3, guard: 1", "ofdm, subcarriers: 3"})
    void withoutInterferenceLlrsAreThoseOfBruteForce(String waveform) {
        String link =
                "tx: 4, rx: 2, precoder: sm, modulation: qpsk, channel: rayleigh, snr_db: 6, waveform: {type: %s}, receiver: "
                        .formatted(waveform);
        assertLlrsAreThoseOfMl(link);
    }

    @ParameterizedTest
    @ValueSource(strings = {OFDM + ECHOES, FLAT})
    void withSeveralStreamsItIsMlOnlyOnRequest(String waveform) {
        String link = "{" + waveform
                + "tx: 2, rx: 2, precoder: vblast, modulation: 16qam, snr_db: 15, stop: {blocks: 3200}, receiver: %s}";
        long ml = Links.simulate(link.formatted("ml")).blockErrors();

        assertThat(Links.simulate(link.formatted("ep")).blockErrors()).isGreaterThan(ml);
        assertThat(Links.simulate(link.formatted("{type: ep, exact_bits: 8}")).blockErrors())
                .isEqualTo(ml);
    }

    private static void assertLlrsAreThoseOfMl(String link) {
        SoftBench ep = new SoftBench(link + "ep");
        SoftBench ml = new SoftBench(link + "ml");
        ep.weighNext();
        ml.weighNext();
        assertThat(ep.llrs.values()).containsExactly(ml.llrs.values(), within(0.02f));
    }

    static Stream<String> linksThatMmseTakes() {
        return Stream.concat(
                linearLinks(),
                Stream.of(
                        ECHOES + SPREAD + "tx: 4, rx: 4, precoder: lpsm, modulation: 64qam",
                        ECHOES + SPREAD + "tx: 2, rx: 2, precoder: lpsm, modulation: 16qam, estimator: smoothed",
                        ECHOES + SPREAD + "tx: 4, rx: 1, precoder: sm, modulation: qpsk",
                        ECHOES + OFDM + "tx: 4, rx: 2, precoder: sm, modulation: 64qam",
                        FLAT + "tx: 1, rx: 1, precoder: {type: prpp, size: 10}, modulation: 16qam"));
    }

    @ParameterizedTest
    @MethodSource("linksThatMmseTakes")
    void itIsNeverWorseThanMmse(String link) {
        for (int snrDb = -10; snrDb <= 60; snrDb += 10) {
            String keys = "%s, snr_db: %d, stop: {blocks: %d}".formatted(link, snrDb, 320 * Links.EFFORT);
            ErrorTally ep = Links.simulate("{" + keys + ", receiver: ep}");
            ErrorTally mmse = Links.simulate("{" + keys + ", receiver: mmse}");
            double margin = 2 * Math.hypot(Links.standardError(ep), Links.standardError(mmse));
            assertThat(Links.ber(ep)).as("at %d dB", snrDb).isLessThanOrEqualTo(Links.ber(mmse) + margin);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "waveform: {type: sc-fdma, subcarriers: 36}, channel: etu, precoder: sm",
                "waveform: {type: sc-fdma, subcarriers: 36}, channel: etu, precoder: lpsm",
                "waveform: {type: zp-sc, symbols: 16, guard: 2}, " + ECHOES + "precoder: sm",
                FLAT + "precoder: {type: prpp-sm, size: 30}"
            })
    void itWorksWithHalfAsManyReceiveAntennas(String link) {
        String keys = "{%s, tx: 4, rx: 2, modulation: qpsk, snr_db: 60, stop: {blocks: 320}, receiver: %s}";
        double linear = Links.ber(Links.simulate(keys.formatted(link, link.contains("prpp") ? "lsd" : "mmse")));
        assertThat(Links.ber(Links.simulate(keys.formatted(link, "ep")))).isLessThan(linear / 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"conv", "{type: ldpc, rate: 1/2}"})
    void itBeatsMmseUnderACode(String code) {
        String keys = """
                {tx: 4, rx: 2, precoder: lpsm, modulation: qpsk, waveform: {type: sc-fdma, subcarriers: 96}, channel: etu,
                 code: %s, snr_db: 6, stop: {blocks: 640}, receiver: %s}
                """;
        long mmse = Links.simulate(keys.formatted(code, "mmse")).blockErrors();
        assertThat(mmse).isGreaterThan(20);
        assertThat(Links.simulate(keys.formatted(code, "ep")).blockErrors()).isLessThan(mmse * 3 / 4);
    }

    /** Sionna 1.2.1's real-valued EP, with 10 rounds and a damping of 0.1, has a BER of 1.33e-2 here. */
    @Test
    void textbookEpMatchesAnIndependentOneAndTheDefaultIsBetter() {
        String keys = "{" + FLAT
                + "tx: 4, rx: 4, precoder: vblast, modulation: 16qam, snr_db: 20, stop: {blocks: 64000}, receiver: %s}";
        ErrorTally textbook = Links.simulate(keys.formatted("{type: ep, variant: textbook, damping: 0.1}"));
        assertThat(Links.ber(textbook)).isCloseTo(1.33e-2, within(4 * Links.standardError(textbook)));
        assertThat(Links.ber(Links.simulate(keys.formatted("ep")))).isLessThan(0.95 * Links.ber(textbook));
    }

    /** The rows are a floor: being better is no fault. */
    @Test
    void itIsAsGoodAsTheIndependentModel() throws IOException {
        Experiment experiment = Links.read(Links.REFERENCE.resolve("floors/ep.yaml"));
        for (Map<String, String> row : Links.csv(Links.REFERENCE.resolve("floors/ep.csv"))) {
            ErrorTally tally = ReferenceCurves.simulate(experiment, row);
            double floor = Double.parseDouble(row.get("ber"));
            double error = Math.hypot(Links.standardError(tally), Double.parseDouble(row.get("ber_stderr")));
            assertThat(Links.ber(tally)).as("%s", row).isLessThan(1.02 * floor + 4 * error);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                SPREAD + ECHOES + "tx: 4, rx: 2, precoder: sm | FINE",
                SPREAD + ECHOES + "tx: 4, rx: 2, precoder: vblast | DOUBTFUL",
                FLAT + "tx: 4, rx: 2, precoder: {type: prpp-sm, size: 12} | FINE",
                FLAT + "tx: 4, rx: 2, precoder: {type: prpp-sm, size: 5} | DOUBTFUL",
                FLAT + "tx: 4, rx: 1, precoder: {type: prpp-sm, size: 12} | DOUBTFUL"
            })
    void itWarnsOfAnErrorFloor(String link, Support.Verdict verdict) {
        Experiment experiment = Links.read("{%s, modulation: qpsk, snr_db: 0, receiver: ep}".formatted(link));
        assertThat(experiment.warnings()).hasSize(verdict == Support.Verdict.FINE ? 0 : 1);
    }
}
