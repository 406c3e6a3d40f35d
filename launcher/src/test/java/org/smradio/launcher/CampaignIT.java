package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.HackrfStandIn;

/** {@code run --radio}, as users start it. */
class CampaignIT extends InFelix {
    private static final String LINK = """
            modulation: qpsk
            waveform: {type: ofdm, subcarriers: 72, fft: 128, spacing_hz: 7812.5}
            frame: {symbols: 12}
            receiver: [mmse, zf]
            channel: awgn
            snr_db: [4, 8]
            stop: {blocks: 600}
            """;

    private static final String GAINS = LINK + """
            radio: {frequency_hz: 2.45e9, tx_gain_db: 31, rx_gain_db: 20.1, timeout_s: 60}
            sweep: {radio.tx_gain_db: [20, 0, 26]}
            """;

    private Map<String, String> results() throws IOException {
        return JsonText.byPointer(Files.readAllBytes(dir.resolve("out/results.json")));
    }

    private double number(int point, String field) throws IOException {
        return Double.parseDouble(results().get("/curves/0/points/" + point + "/" + field));
    }

    /** The closed form for QPSK, 0.5·erfc(√(Es/2N0)), is 0.056 at 4 dB and 0.0060 at 8 dB. Estimation costs a little. */
    private void assertQpskAtFourAndEightDecibels() throws IOException {
        assertThat(number(0, "measured_snr_db")).isCloseTo(4, within(0.4));
        assertThat(number(1, "measured_snr_db")).isCloseTo(8, within(0.4));
        assertThat(number(0, "ber")).isBetween(0.05, 0.09);
        assertThat(number(1, "ber")).isBetween(0.005, 0.015);
    }

    @Test
    void loopbackReplacesASimulationsResultsAndDrawsTheSimulationBeside() throws Exception {
        Lab lab = Lab.of(host, dir, GAINS);
        assertThat(lab.run("run").err()).contains("Measure this file with --radio");
        lab.succeed("run", "sweep=none");

        assertThat(lab.run("run", "--radio=zmq:1,2").err()).contains("has no such gain");
        assertThat(lab.run("run", "--radio=zmq:1", "sweep=none").status()).isEqualTo(2);
        assertThat(results()).as("after refusals").doesNotContainKey("/curves/0/points/0/frames");

        assertThat(lab.succeed("run", "--radio=loopback").err()).contains("Moved the earlier results");
        assertQpskAtFourAndEightDecibels();
        assertThat(lab.out().resolve("plot.svg")).content().contains("mmse: simulated");
        assertThat(lab.succeed("run", "--radio=loopback").err()).contains("4 are stored already");
    }

    @Test
    void aGainSweepOnADeviceNeverPassesTheFilesGains() throws Exception {
        Lab.of(host, dir, GAINS);
        BenchStandIn uhd = new BenchStandIn.Uhd();
        String radio = uhd.radio() + ",clock=polite,loss=44,noise=0.017,journal=journal";

        Program.Finished run = Program.with(uhd, dir, Program.BRIEF, "run", "lab.yaml", "--out=out", "--radio=" + radio)
                .await();

        assertThat(run.status()).as(run.err()).isZero();
        List<String> journal = Files.readAllLines(dir.resolve("journal"));
        assertThat(journal.stream().filter(line -> line.startsWith("tx 0 gain ")))
                .containsOnly("tx 0 gain 0", "tx 0 gain 20", "tx 0 gain 26");
        assertThat(journal).containsOnlyOnce("open").contains("burst end").endsWith("free");
        assertThat(number(2, "actual_tx_gain_db")).isEqualTo(26);
        assertThat(number(2, "actual_rx_gain_db")).isEqualTo(20);
        // The frames of its neighbours would be found, had they been counted for this point.
        assertThat(number(1, "frames_lost")).isEqualTo(number(1, "frames"));
        assertThat(number(1, "ber")).isEqualTo(0.5);
        assertThat(number(0, "frames_lost") + number(2, "frames_lost")).isZero();
        assertThat(number(2, "snr_db") - number(0, "snr_db")).isCloseTo(6, within(0.4));
        assertThat(number(0, "simulated_ber")).isCloseTo(number(0, "ber"), withinPercentage(25));
    }

    @Test
    @EnabledIfSystemProperty(named = "smradio.effort", matches = ".+", disabledReason = "It starts three programs")
    void aSignalEndsTheTransmissionAndTheSameCommandGoesOnAtTheSameGain() throws Exception {
        Lab.of(host, dir, GAINS.replace("[20, 0, 26]", "[22, 20]").replace("blocks: 600", "blocks: 6000"));
        BenchStandIn soapy = new BenchStandIn.Soapy();
        String radio = "--radio=" + soapy.radio() + ",clock=polite,loss=44,noise=0.017,journal=journal";
        String[] command = {"run", "lab.yaml", "--out=out", radio};
        Path journal = dir.resolve("journal");

        Program first = Program.with(soapy, dir, Program.BRIEF, command);
        LiveLink.await(() -> !first.isAlive()
                || (Files.exists(journal) && Files.readAllLines(journal).contains("tx 0 gain 20")));
        first.signal("TERM");
        assertThat(first.await().err()).contains("the same command continues");
        assertThat(Files.readAllLines(journal)).contains("burst end").endsWith("free");
        Files.delete(journal);

        Program.Finished second =
                Program.with(soapy, dir, Program.BRIEF, command).await();
        assertThat(second.status()).as(second.err()).isZero();
        assertThat(Files.readAllLines(journal).stream().filter(line -> line.startsWith("tx 0 gain ")))
                .as("the lowest while it tunes, and then the missing point's")
                .containsOnly("tx 0 gain -12", "tx 0 gain 20");
        assertThat(number(0, "snr_db") - number(1, "snr_db")).isCloseTo(2, within(0.2));
        Files.delete(journal);

        assertThat(Program.with(soapy, dir, Program.BRIEF, command).await().status())
                .isZero();
        assertThat(journal).as("with all points stored").doesNotExist();
    }

    @Test
    @EnabledIfSystemProperty(named = "smradio.effort", matches = ".+", disabledReason = "It runs at 10 MS/s")
    void twoHackrfsMeasureTheShippedLink() throws Exception {
        HackrfStandIn boards = new HackrfStandIn("0.cakes=1 mixed=1 noise=0.7 speed=0.05 lockstep=1");
        Map<String, String> environment = new HashMap<>(Program.BRIEF);
        environment.put(HackrfStandIn.JOURNAL, "journal");

        Program.Finished run = Program.with(
                        boards,
                        dir,
                        environment,
                        "run",
                        Program.HOME.resolve("experiments/link/hackrf.yaml").toString(),
                        "--radio=hackrf:a0",
                        "--rx-radio=hackrf:a2",
                        "--out=out",
                        "--set=radio.frequency_hz=2.45e9",
                        "--set=radio.timeout_s=60",
                        "--set=sweep.radio.tx_gain_db=0:4:4",
                        "--set=stop.blocks=60")
                .await();

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(number(0, "bit_errors") + number(1, "bit_errors")).isZero();
        assertThat(Files.readAllLines(dir.resolve("journal"))).contains("0.tx_gain=4", "0.mode=0", "2.mode=0");
    }

    @Test
    void itSteersATransmitterInAnotherProcessAndStopsIt() throws Exception {
        Lab.of(
                host,
                dir,
                LINK + "curves: [{modulation: qpsk}, {modulation: 16qam, waveform.subcarriers: 60, snr_db: 30}]");
        String radio;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            radio = "--radio=zmq:" + free.getLocalPort();
        }
        try (LiveLink tx = LiveLink.end("tx", dir, "lab.yaml", radio, "--through-channel", "--port=0")) {
            Program.Finished run = tx.start("run", "lab.yaml", radio, "--tx-port", tx.port(), "--out=out")
                    .await();

            assertThat(run.status()).as(run.err()).isZero();
            assertThat(tx.program().await().status()).isZero();
        }
        assertQpskAtFourAndEightDecibels();
        assertThat(results())
                .containsEntry("/curves/2/points/0/bit_errors", "0")
                .containsEntry("/curves/2/points/0/bits", Integer.toString(600 * 60 * 4));
        assertThat(dir.resolve("results/lab-tx/link.json")).content().contains("16qam");
    }
}
