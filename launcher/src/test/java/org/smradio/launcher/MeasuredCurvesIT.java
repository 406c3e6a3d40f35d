package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loop between testbed and simulation: saved channels, and {@code run --from}. */
class MeasuredCurvesIT extends InFelix {
    private static final String ECHOES =
            "array([[1, .3j], [.5, -.8]])[..., None] + array([[.2, .4], [.3j, .2]])[..., None] * exp(-2j * pi * f * 1e-6)";
    private static final String FIRST_BER = "/curves/0/points/0/ber";

    private static String find(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as(text).isTrue();
        return matcher.group(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                Lab.SC_FDMA + "receiver: mmse\n",
                Lab.ZP_SC + "receiver: mmse\n",
                Lab.HALF_SYMBOL + "receiver: pair-ml\n"
            })
    void aSimulationOnTheSavedChannelsGivesTheLinksErrors(String link) throws Exception {
        Lab lab = Lab.of(host, dir, link);
        String said = lab.succeed(
                        "link",
                        "--seconds=0.15",
                        "channel=eva",
                        "snr_db=10",
                        "front_end={level_db: -20, rx_gains_db: [0, 9], cfo_hz: 5000, delay_samples: 40.3}")
                .out();
        double ber = Double.parseDouble(find("Bits .*BER (\\S+)", said));
        double snrDb = Double.parseDouble(find("snr_db: (\\S+)", said));
        // The simulation knows the channel, and the link must estimate it.
        Lab.Report simulated = lab.results(
                "channel=" + find("channel: (.*)", said),
                "snr_db=[" + (snrDb - 0.5) + ", " + (snrDb + 0.3) + "]",
                "stop.blocks=2000");
        assertThat(ber)
                .as(simulated.finished().out())
                .isBetween(simulated.number("/curves/0/points/1/ber"), simulated.number(FIRST_BER));
        assertThat(
                        lab.python(
                                "-c",
                                "import numpy; h = numpy.load('out/channels.npy'); print(h.dtype, *h.shape[:3], numpy.isfinite(h).all())"))
                .isEqualTo("complex64 " + find("(\\d+) snapshot", said) + " 2 2 True");
    }

    @Test
    void aLongRunIsThinnedEvenly() throws Exception {
        Lab lab = Lab.of(
                host,
                dir,
                "modulation: qpsk\nwaveform: {type: ofdm, subcarriers: 64, fft: 128}\nframe: {symbols: 4}\nreceiver: mmse\nsnr_db: 40\n");
        lab.python(
                "-c",
                "import numpy; numpy.save('h.npy', numpy.arange(4000., 8000).reshape(-1, 1, 1, 1) * numpy.ones(140))");
        String said = lab.succeed("link", "--seconds=3", "channel={type: measured, file: h.npy, spacing_hz: 15000}")
                .out();
        assertThat(said).contains("one for every 4 frames");
        String steps =
                "import numpy; g = abs(numpy.load('out/channels.npy')).mean((1, 2, 3)); x = numpy.arange(len(g)); p = numpy.polyfit(x, g, 1); print(4000 * p[0] / p[1], abs(g - numpy.polyval(p, x)).max())";
        String[] fit = lab.python("-c", steps).split(" ", -1);
        assertThat(Double.parseDouble(fit[0])).isCloseTo(4, within(0.1));
        assertThat(Double.parseDouble(fit[1])).isLessThan(0.01);
    }

    @Test
    void aCaptureGivesTheCurveOfASimulationOnItsChannel() throws Exception {
        Lab lab = Lab.of(host, dir, Lab.SC_FDMA + "receiver: [mmse, zf]\nestimator: smoothed\nstop: {blocks: 3000}\n");
        String channel = lab.channel(ECHOES);
        String from = "--from=" + lab.recording("capture");
        lab.succeed(
                "tx",
                "--seconds=0.3",
                "--through-channel",
                "--radio=" + lab.recording("capture"),
                channel,
                "snr_db=30",
                "front_end={cfo_hz: 9000, level_db: -9, rx_gains_db: [0, -7]}");
        Lab.Report simulated = lab.results(channel, "snr_db=[5.5, 6.5, 9.5, 10.5]");
        Lab.Report measured = lab.results(from, "snr_db=[6, 10, 35]", "--threads=2");
        assertThat(measured.finished().err()).contains("Moved the earlier results", "left out: snr_db 35");
        for (String curve : List.of("/curves/0/points/", "/curves/1/points/")) {
            for (int point = 0; point < 2; point++) {
                assertThat(measured.number(curve + point + "/ber"))
                        .as(measured.finished().out() + simulated.finished().out())
                        .isBetween(
                                simulated.number(curve + (2 * point + 1) + "/ber"),
                                simulated.number(curve + 2 * point + "/ber"));
            }
            assertThat(measured.number(curve + "2/snr_db")).isCloseTo(30, within(0.3));
            assertThat(measured.values()).doesNotContainKey(curve + "3/snr_db");
        }
        assertThat(lab.out().resolve("report.html")).content().contains("capture", "left out");
        List<String> counts = Program.counts(lab.out());
        assertThat(lab.succeed("run", from, "snr_db=[6, 10, 35]", "--threads=1").err())
                .doesNotContain("Moved");
        assertThat(Program.counts(lab.out())).isEqualTo(counts);
        assertThat(lab.results(from, "snr_db=[6, 10]", "receiver=zf").number(FIRST_BER))
                .isEqualTo(measured.number("/curves/1/points/0/ber"));
    }

    @Test
    void itHonoursStopAndCountsLostFrames() throws Exception {
        Lab lab = Lab.of(
                host,
                dir,
                Lab.SC_FDMA
                        + "receiver: mmse\ncurves: [{label: A}, {label: B, estimator: ls}, {label: C, precoder: sm}]\n");
        String from = "--from=" + lab.recording("capture");
        lab.succeed(
                "tx",
                "--seconds=0.1",
                "--through-channel",
                "--radio=" + lab.recording("capture"),
                "channel=eva",
                "snr_db=20");
        Lab.Report lost = lab.results(from, "snr_db=[-25, 5]", "stop.block_errors=3");
        assertThat(lost.number(FIRST_BER)).isEqualTo(0.5);
        assertThat(lost.number("/curves/0/points/1/blocks")).isEqualTo(3);
        assertThat(lost.number("/curves/1/points/1/ber")).isGreaterThan(lost.number("/curves/0/points/1/ber"));
        assertThat(lost.finished().err()).contains("3 of 3 at -25 dB").containsPattern("curve .C. is left out");
        Lab.Report ranged = lab.results(from, "stop={blocks: 1, ber: 0.45}");
        assertThat(ranged.number("/curves/0/points/0/snr_db")).isEqualTo(-4);
        assertThat(ranged.number("/curves/0/points/1/snr_db")).isGreaterThan(17);
    }

    @Test
    void aRecordingWithoutTheKnownSequenceIsRefused() throws Exception {
        Lab lab = Lab.of(host, dir, Lab.SC_FDMA + "receiver: mmse\n");
        lab.succeed("tx", "--send=" + lab.file(), "--radio=" + lab.recording("file"));
        lab.succeed("tx", "--seconds=0.01", "--radio=" + lab.recording("known"));
        lab.succeed(
                "tx",
                "--seconds=0.01",
                "--radio=" + lab.recording("noise"),
                "--through-channel",
                "channel=awgn",
                "snr_db=-40");
        Map<String, Program.Finished> refusals = Map.of(
                "carries a file", lab.run("run", "--from=" + lab.recording("file")),
                "holds no frame", lab.run("run", "--from=" + lab.recording("noise")),
                "another modulation", lab.run("run", "--from=" + lab.recording("known"), "modulation=16qam"),
                "is not a recording", lab.run("run", "--from=loopback"));
        refusals.forEach((words, finished) -> {
            assertThat(finished.status()).as(words).isEqualTo(2);
            assertThat(finished.err()).contains(words);
        });
        assertThat(lab.out()).doesNotExist();
    }
}
