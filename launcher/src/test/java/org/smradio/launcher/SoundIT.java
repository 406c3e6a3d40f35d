package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code sound} against faults of known size. Its files name no receiver. */
class SoundIT extends InFelix {
    private static final String BRIEFLY = "--seconds=0.1";

    @ParameterizedTest
    @ValueSource(strings = {Lab.SC_FDMA, Lab.ZP_SC})
    void measuresEveryFaultOfTheFrontEnd(String link) throws Exception {
        Lab lab = Lab.of(host, dir, link + """
                channel: awgn
                snr_db: 25
                front_end: {cfo_hz: -31000, clock_ppm: 23, dc_i: 0.01, dc_q: -0.02, level_db: -6,
                  rx_gains_db: [0, -4], rx_phases_deg: [10, 50], rx_noise_db: [0, 5],
                  tx_gains_db: [0, -3], tx_phases_deg: [0, -90]}
                """);
        Lab.Report report = lab.sound(BRIEFLY);
        double sentDb = 10 * Math.log10((1 + Math.pow(10, -0.3)) / 2);
        assertThat(report.finished().status()).isZero();
        assertThat(report.number("/format_version")).isEqualTo(1);
        assertThat(report.number("/cfo_hz")).isCloseTo(-31000, within(5.0));
        assertThat(report.number("/clock_ppm")).isCloseTo(23, within(1.0));
        assertThat(report.number("/inputs/0/dc_i")).isCloseTo(0.01, within(5e-4));
        assertThat(report.number("/inputs/1/dc_q")).isCloseTo(-0.02, within(5e-4));
        assertThat(report.number("/inputs/0/snr_db")).isCloseTo(25 + sentDb, within(0.5));
        assertThat(report.number("/inputs/1/snr_db")).isCloseTo(20 + sentDb, within(0.5));
        assertThat(report.number("/inputs/1/noise_dbfs") - report.number("/inputs/0/noise_dbfs"))
                .isCloseTo(5 - 4, within(0.6));
        // Zero padding and the frame's silence lower the mean a little.
        assertThat(report.number("/inputs/0/level_dbfs") - (-14 - 6 + sentDb)).isBetween(-1.2, 0.2);
        assertThat(report.number("/rx/antennas/1/gain_db")).isCloseTo(-4, within(0.1));
        assertThat(report.number("/rx/antennas/1/phase_deg")).isCloseTo(40, within(1.0));
        assertThat(report.number("/tx/antennas/1/gain_db")).isCloseTo(-3, within(0.1));
        assertThat(report.number("/tx/antennas/1/phase_deg")).isCloseTo(-90, within(1.0));
        assertThat(report.number("/delay_spread_ns")).isLessThan(25);
        assertThat(report.finished().out())
                .contains("ill-conditioned")
                .doesNotContain("clips", "dead", "weak", "Multipath past", "skewed");
        assertThat(lab.out().resolve("responses.svg")).content().contains("tx 1 to rx 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"awgn", "rayleigh"})
    void measuresSkewsAlsoWhereThePathsDiffer(String channel) throws Exception {
        Lab.Report report = Lab.of(host, dir, Lab.SC_FDMA)
                .sound(
                        BRIEFLY,
                        "channel=" + channel,
                        "snr_db=25",
                        "front_end={rx_skews_samples: [0.2, -2.4], tx_skews_samples: [0, 0.35]}");
        assertThat(report.number("/rx/antennas/1/skew_samples")).isCloseTo(-2.6, within(0.03));
        assertThat(report.number("/tx/antennas/1/skew_samples")).isCloseTo(0.35, within(0.03));
        assertThat(Double.isNaN(report.number("/rx/antennas/1/phase_deg"))).isEqualTo(channel.equals("rayleigh"));
        assertThat(report.finished().out())
                .contains("Receive antenna 1 is skewed by -2.6")
                .doesNotContain("Transmit antenna");
    }

    @Test
    void conditionNumberIsNumPys() throws Exception {
        Lab lab = Lab.of(host, dir, Lab.SC_FDMA);
        String channel = lab.channel(
                "array([[1, .3j], [.5, -.4]])[..., None] + array([[0, .1], [.2j, .2]])[..., None] * exp(-2j * pi * f * 1e-6)");
        String[] expected = lab.python(
                        "-c",
                        "from numpy import *; c = linalg.cond(load('h.npy')[0, :, :, 310:490].T); print(median(c), c.max())")
                .split(" ", -1);
        Lab.Report report = lab.sound(BRIEFLY, channel, "snr_db=45");
        assertThat(report.number("/condition_median") / Double.parseDouble(expected[0]))
                .isCloseTo(1, within(0.03));
        assertThat(report.number("/condition_worst") / Double.parseDouble(expected[1]))
                .isCloseTo(1, within(0.03));
        assertThat(report.finished().out()).contains("No problem was found.");
    }

    @Test
    void listensToARecordingThatWentThroughNumPy() throws Exception {
        Lab lab = Lab.of(host, dir, Lab.SC_FDMA);
        lab.succeed("tx", BRIEFLY, "--radio=" + lab.recording("sent"));
        lab.python(
                Path.of("../bundles/modem/src/test/python/numpy_channel.py")
                        .toAbsolutePath()
                        .toString(),
                "sent",
                "heard",
                "--rx=4",
                "--cfo-hz=50e3",
                "--ppm=-40",
                "--echoes",
                "4",
                "8");
        Lab.Report report = lab.sound("rx=4", "--radio=" + lab.recording("heard"));
        assertThat(report.values()).containsEntry("/transmitted", "false");
        assertThat(report.number("/cfo_hz")).isCloseTo(50e3, within(10.0));
        assertThat(report.number("/clock_ppm")).isCloseTo(-40, within(1.0));
        // Paths 15 and 21 dB down spread over 0.97 samples.
        assertThat(report.number("/delay_spread_ns")).isCloseTo(0.97 / 3.84e-3, within(25.0));
        assertThat(report.number("/condition_worst")).isBetween(1.0, 1.75);
    }

    @Test
    void namesWhatIsWrong() throws Exception {
        Lab lab = Lab.of(host, dir, Lab.SC_FDMA + "channel: rayleigh\nsnr_db: 30\n");
        assertThat(lab.sound(BRIEFLY, "front_end={level_db: 12, adc_bits: 8}")
                        .finished()
                        .out())
                .contains("Receive antenna 0 clips", "Receive antenna 1 clips");
        assertThat(lab.sound(BRIEFLY, "front_end.rx_noise_db=[35, 0]")
                        .finished()
                        .out())
                .contains("Receive antenna 0 seems dead");
        assertThat(lab.sound(BRIEFLY, "front_end.tx_gains_db=[0, -60]")
                        .finished()
                        .out())
                .contains("Transmit antenna 1 seems dead");
        assertThat(lab.sound(BRIEFLY, "snr_db=5", "front_end.level_db=-50")
                        .finished()
                        .out())
                .contains("is weak", "has a low level")
                .doesNotContain("Multipath past");
        Lab.Report echo = lab.sound(BRIEFLY, lab.channel("eye(2)[..., None] * (1 + .2 * exp(-2j * pi * f * 8e-6))"));
        // A part of so late an echo misses the training's window, and the file's interpolation weakens it too.
        assertThat(echo.number("/past_guard_share")).isBetween(0.02, 0.04 / 1.04);
        assertThat(echo.finished().out()).contains("Multipath past the guard");
    }

    @Test
    void withoutAFrameItStillGivesLevelsAndFails() throws Exception {
        Lab lab = Lab.of(host, dir, Lab.HALF_SYMBOL + "channel: rayleigh\nsnr_db: 30\n");
        lab.sound("--seconds=0.01");
        Lab.Report report = lab.sound("--seconds=0.02", "snr_db=-30", "front_end.level_db=-40");
        double noiseDb = -14 - 10 * Math.log10(384 / 512.0) + 30 - 40;
        assertThat(report.finished().status()).isEqualTo(1);
        assertThat(report.finished().out()).contains("No frame was found");
        assertThat(report.number("/inputs/0/level_dbfs")).isCloseTo(noiseDb, within(0.1));
        assertThat(report.number("/inputs/1/noise_dbfs")).isCloseTo(noiseDb, within(0.4));
        assertThat(report.number("/switch/late_samples")).isNaN();
        assertThat(lab.out().resolve("channels.npy")).doesNotExist();
        assertThat(lab.out().resolve("responses.svg")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1", "3, 0, 1", "-7, 40000, 1", "130, -60000, 1", "-270, 9000, 1", "-301, 30000, 2"})
    void measuresTheSwitchsOffsetAnywhereInItsCycle(int late, int cfoHz, int oversampling) throws Exception {
        Lab.Report report = Lab.of(host, dir, Lab.HALF_SYMBOL + "channel: epa\nsnr_db: 20\n")
                .sound(
                        "--seconds=0.02",
                        "radio.sample_rate=" + oversampling * 10_000_000,
                        "front_end={switch_offset_samples: " + late + ", cfo_hz: " + cfoHz + ", delay_samples: 77.3}");
        assertThat(report.number("/switch/late_samples")).isEqualTo(late);
        assertThat(report.finished().out()).contains("switch: {offset_samples: " + late + "}");
    }

    @Test
    void theAdvisedOffsetBringsTheLinkToLife() throws Exception {
        Lab lab = Lab.of(host, dir, Lab.HALF_SYMBOL + """
                code: {type: conv, rate: 1/2}
                receiver: pair-ml
                channel: eva
                snr_db: 30
                front_end: {switch_offset_samples: -150}
                switch: {offset_samples: 20}
                """);
        assertThat(lab.run("link", "--seconds=0.02").out()).contains(" 0 ok,");
        String advised =
                "switch.offset_samples=" + lab.sound("--seconds=0.02").values().get("/switch/offset_samples");
        assertThat(advised).endsWith("=-150");
        assertThat(lab.sound("--seconds=0.02", advised).number("/switch/late_samples"))
                .isZero();
        assertThat(lab.succeed("link", "--seconds=0.02", advised).out())
                .contains("0 bad, 0 lost")
                .doesNotContain(" 0 ok,");
    }

    @Test
    void antennasThatSoundAlikeHideTheSwitch() throws Exception {
        Lab.Report report = Lab.of(host, dir, Lab.HALF_SYMBOL)
                .sound("--seconds=0.02", "channel=awgn", "snr_db=30", "front_end.switch_offset_samples=40");
        assertThat(report.number("/switch/late_samples")).isNaN();
        assertThat(report.finished().out()).contains("transitions were not detected");
    }
}
