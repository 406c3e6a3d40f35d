package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.launcher.Program.Finished;

/** Whole links through the real libuhd and libSoapySDR, as users start them. */
class TransceiverLinksIT {
    private static final BenchStandIn UHD = new BenchStandIn.Uhd();
    private static final BenchStandIn SOAPY = new BenchStandIn.Soapy();
    private static final String HALF_SYMBOL =
            Program.HOME.resolve("experiments/link/half-symbol-usrp.yaml").toString();
    private static final String TWO_CHANNELS = "two-channels.yaml";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        byte[] bytes = new byte[30_000];
        new Random(6).nextBytes(bytes);
        Files.write(folder.resolve("sent"), bytes);
        Files.writeString(folder.resolve(TWO_CHANNELS), """
                tx: 2
                rx: 2
                modulation: qpsk
                precoder: lpsm
                waveform: {type: sc-fdma, subcarriers: 72, fft: 128, spacing_hz: 7812.5}
                receiver: mmse
                """);
    }

    private Program link(BenchStandIn standIn, String file, String device, String... more) throws IOException {
        List<String> args = new ArrayList<>(List.of("link", file, "--out", "out", "--hang-seconds", "600"));
        args.addAll(List.of("--send", "sent", "--receive", "received", "--radio"));
        args.add(standIn.radio() + ",clock=polite,cable=mixed,noise=0.002,journal=journal," + device);
        for (String setting : List.of("frequency_hz=2.45e9", "tx_gain_db=0", "timeout_s=60")) {
            args.addAll(List.of("--set", "radio." + setting));
        }
        args.addAll(List.of(more));
        return Program.with(standIn, folder, Program.BRIEF, args.toArray(String[]::new));
    }

    private void assertFileCrosses(BenchStandIn standIn, String file, String device, String... more) throws Exception {
        Finished run = link(standIn, file, device, more).await();

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(folder.resolve("received")).hasSameBinaryContentAs(folder.resolve("sent"));
        assertThat(journal()).doesNotContain("late move", "tx off early").endsWith("free");
    }

    private List<String> journal() throws IOException {
        Path journal = folder.resolve("journal");
        return Files.exists(journal) ? Files.readAllLines(journal) : List.of();
    }

    private int count(String field) throws IOException {
        return (Integer) JsonText.map(folder.resolve("out/link.json")).get(field);
    }

    @Test
    void aFileCrossesUhdOnTwoChannels() throws Exception {
        assertFileCrosses(UHD, TWO_CHANNELS, "short=1");
    }

    @Test
    void aFileCrossesSoapyOnTwoChannels() throws Exception {
        assertFileCrosses(SOAPY, TWO_CHANNELS, "short=1");
    }

    @Test
    void aFileCrossesUhdWithHalfSymbolAndItsSwitch() throws Exception {
        Files.write(folder.resolve("sent"), Arrays.copyOf(Files.readAllBytes(folder.resolve("sent")), 2000));

        assertFileCrosses(UHD, HALF_SYMBOL, "switch=1", "--set", "frame.symbols=4");

        assertThat(journal()).noneMatch(line -> line.startsWith("tx 1"));
    }

    @Test
    void theLinkLocksAgainAfterAnUnderflowAndAnOverflow() throws Exception {
        // The file's frames have 46,000 samples each, from 125,000 on. The overflow comes first, since an underflow
        // starts
        // a new burst.
        String faults = "overflow_in_burst=145000,underflow_at=180000";

        Finished run = link(UHD, TWO_CHANNELS, faults).await();

        assertThat(run.err()).contains("The file is incomplete");
        assertThat(journal()).containsOnlyOnce("underflow");
        assertThat(count("overflows")).isEqualTo(1);
        assertThat(folder.resolve("received")).doesNotExist();
        byte[] sent = Files.readAllBytes(folder.resolve("sent"));
        assertThat(Files.readAllBytes(folder.resolve("received.partial")))
                .endsWith(Arrays.copyOfRange(sent, sent.length - 3000, sent.length));
    }

    @Test
    void anUnpluggedRadioEndsTheLinkWithAMessageAndAWholeRecording() throws Exception {
        Finished run = link(
                        UHD,
                        TWO_CHANNELS,
                        "clock=patient,unplug_at=1",
                        "--set",
                        "radio.timeout_s=1",
                        "--record",
                        "sigmf:heard")
                .await();

        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.err()).contains("Is it unplugged?").doesNotContain("\tat ");
        assertThat(JsonText.map(folder.resolve("heard.sigmf-meta"))).containsKey("captures");
    }

    @Test
    void aSignalEndsTheBurstAndFreesTheDevice() throws Exception {
        Program program = link(SOAPY, TWO_CHANNELS, "speed=0.2");
        while (program.isAlive() && !journal().contains("burst timed")) {
            Thread.sleep(20);
        }

        program.signal("TERM");

        assertThat(program.await().err()).doesNotContain("failed");
        assertThat(journal()).contains("burst end").endsWith("free");
    }

    @Test
    void theShippedFileRadiatesNothingByItself() throws Exception {
        Finished run = Program.with(
                        UHD, folder, Program.BRIEF, "link", HALF_SYMBOL, "--radio", UHD.radio() + ",journal=journal")
                .await();

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("transmits nothing without radio.frequency_hz and radio.tx_gain_db");
        assertThat(journal()).isEmpty();
    }
}
