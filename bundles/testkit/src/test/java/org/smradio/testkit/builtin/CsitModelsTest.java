package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;

/** The error rates of antenna selection and receive SM, against closed forms and a model in NumPy. */
class CsitModelsTest {
    private static final String LINK = "{modulation: qpsk, waveform: flat, channel: rayleigh, receiver: ml}";
    private static final String MOVING = "channel={type: rayleigh, doppler_hz: 100}";
    private static final String NOISY = "estimator={type: noisy, error_variance: 0.2}";
    private static final String OFDM =
            "waveform={type: ofdm, subcarriers: 4, fft: 4, cp: 1}; channel={type: rayleigh, taps: 2}";

    /** The keys of a link, and the same for csit_model.py. */
    private record Case(int tx, int rx, int snrDb, String keys, String model) {}

    private static final List<Case> CASES = List.of(
            new Case(6, 2, 5, "precoder={type: antenna-selection, active: 4}", "scheme=norm active=4"),
            new Case(4, 2, 3, "precoder={type: antenna-selection, rule: distance}", "scheme=distance active=2"),
            new Case(4, 2, 4, "precoder=antenna-selection; " + OFDM, "scheme=norm active=2 taps=2 tones=4"),
            new Case(
                    4,
                    1,
                    12,
                    "precoder={type: antenna-selection, rule: distance}; " + OFDM,
                    "scheme=distance active=2 taps=2 tones=4"),
            new Case(6, 4, 4, "precoder=receive-sm", "scheme=zf active=4"),
            new Case(2, 2, 8, "precoder=receive-sm; " + OFDM, "scheme=zf active=2 taps=2 tones=4"),
            new Case(4, 2, 5, "precoder=receive-sm; " + NOISY, "scheme=zf active=2 error=0.2"),
            new Case(
                    4,
                    2,
                    5,
                    "precoder={type: receive-sm, feedback: exact}; " + NOISY,
                    "scheme=zf active=2 error=0.2 exact=1"),
            // On a flat channel, least squares from one pilot has the error variance N0.
            new Case(4, 2, 5, "precoder=receive-sm; estimator=ls", "scheme=zf active=2 error=0.31623"),
            new Case(
                    4,
                    2,
                    5,
                    "precoder={type: receive-sm, feedback_delay_ms: 1.5}; " + NOISY + "; " + MOVING,
                    "scheme=zf active=2 error=0.2 doppler_delay=0.15"));

    private static ErrorTally simulate(int tx, int rx, int snrDb, int blocks, String keys) {
        String all = "tx=%d; rx=%d; snr_db=%d; stop={blocks: %d}; %s".formatted(tx, rx, snrDb, blocks, keys);
        return Links.simulate(LINK, all.split("; "));
    }

    @Test
    void bothSchemesAgreeWithNumPy() throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/usr/lib/python3/dist-packages/scipy")), "needs the package python3-scipy");
        int blocks = 12_000 * Links.EFFORT;
        List<String> command = new ArrayList<>(List.of("/usr/bin/python3", "src/test/python/csit_model.py"));
        CASES.forEach(each -> command.add("blocks=%d tx=%d rx=%d snr_db=%d %s"
                .formatted(blocks, each.tx(), each.rx(), each.snrDb(), each.model())));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();

        List<String> lines = output.lines().toList();
        for (int i = 0; i < CASES.size(); i++) {
            Case each = CASES.get(i);
            String[] model = lines.get(i).split(" ", -1);
            ErrorTally tally = simulate(each.tx(), each.rx(), each.snrDb(), 2 * blocks, each.keys());
            double standardError = Math.hypot(Double.parseDouble(model[1]), Links.standardError(tally));

            assertThat(Links.ber(tally))
                    .as(each.keys())
                    .isCloseTo(Double.parseDouble(model[0]), within(4 * standardError));
            assertThat(standardError).as("too few errors to prove anything").isLessThan(0.05 * Links.ber(tally));
        }
    }

    /**
     * Selection diversity. The best of L antennas has an SNR whose density is a signed sum of exponentials. If it was chosen
     * on a channel of correlation ρ with the present one, term k has the mean 1 − ρ²·(k − 1)/k. J0(2π·0.2) is 0.6425.
     */
    @ParameterizedTest
    @CsvSource({"2, norm, 0, 1", "4, distance, 0, 1", "4, norm, 2, 0.6425", "4, norm, 7, -0.3426", "8, norm, 3.8274, 0"
    })
    void oneSelectedAntennaMeetsSelectionDiversity(int tx, String rule, double delayMs, double correlation) {
        double expected = 0;
        double coefficient = -1;
        for (int k = 1; k <= tx; k++) {
            coefficient *= -(tx - k + 1.0) / k;
            expected += coefficient * rayleigh(Math.pow(10, 0.4) / 2 * (1 - correlation * correlation * (k - 1) / k));
        }

        String precoder = "precoder={type: antenna-selection, active: 1, rule: %s, feedback_delay_ms: %s}"
                .formatted(rule, delayMs);

        assertMeets(simulate(tx, 1, 4, 40_000 * Links.EFFORT, precoder + "; " + MOVING), expected);
    }

    /** Zero forcing towards one antenna is maximum-ratio transmission, with the error rate of tx combined branches. */
    @ParameterizedTest
    @CsvSource({"2, flat", "3, '{type: cp-sc, symbols: 3, guard: 1}'"})
    void oneReceiveAntennaMeetsMaximumRatioTransmission(int tx, String waveform) {
        double p = rayleigh(Math.pow(10, 0.4) / 2);
        double expected = 0;
        double coefficient = 1;
        for (int k = 0; k < tx; k++) {
            expected += coefficient * Math.pow(p, tx) * Math.pow(1 - p, k);
            coefficient *= (double) (tx + k) / (k + 1);
        }

        String keys = "precoder=receive-sm; receiver=zf; waveform=" + waveform;

        assertMeets(simulate(tx, 1, 4, 40_000 * Links.EFFORT, keys), expected);
    }

    /** Of one bit in Rayleigh fading, at this mean Eb/N0. */
    private static double rayleigh(double snr) {
        return (1 - Math.sqrt(snr / (1 + snr))) / 2;
    }

    private static void assertMeets(ErrorTally tally, double expected) {
        assertThat(Links.ber(tally)).isCloseTo(expected, within(4 * Links.standardError(tally)));
        assertThat(Links.standardError(tally)).isLessThan(0.03 * expected);
    }
}
