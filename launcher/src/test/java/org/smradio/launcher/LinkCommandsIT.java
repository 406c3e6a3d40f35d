package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.link.payload.FileSender;
import org.smradio.hw.standins.Prerequisites;

/** {@code link}, {@code tx} and {@code rx} in a real Felix, with the real modem and real recordings. */
class LinkCommandsIT extends InFelix {
    /** Short frames at a low rate, so that a cold JVM is soon done. */
    private static final String LINK = """
            tx: 2
            rx: 2
            modulation: qpsk
            precoder: lpsm
            code: conv
            waveform: {type: sc-fdma, subcarriers: 48, fft: 64, cp: 8}
            frame: {symbols: 32}
            receiver: mmse
            channel: {type: rayleigh, coherence: static}
            snr_db: 35
            """;

    private static final Map<String, String> ONE_CORE =
            Map.of("SMRADIO_VECTOR", "off", "SMRADIO_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:ActiveProcessorCount=1");

    private Path experiment;
    private Path file;
    private Path copy;

    @BeforeEach
    void writeInputs() throws IOException {
        experiment = Files.writeString(dir.resolve("small.yaml"), LINK);
        byte[] bytes = new byte[6000];
        new Random(1).nextBytes(bytes);
        file = Files.write(dir.resolve("file"), bytes);
        copy = dir.resolve("copy");
    }

    @Test
    void aFileCrossesALinkAndThenItsRecording() throws Exception {
        Program.Finished link = run("link --send @file --receive @copy --record sigmf:@air --set receiver=mmse,zf");
        assertThat(link.status()).as(link.err()).isZero();
        assertThat(link.out())
                .contains("0 bad, 0 lost", "6000 bytes, complete", "zf (shadow)", "in the frames that were delivered");
        assertThat(copy).hasSameBinaryContentAs(file);
        Map<String, Object> sent = report("out");
        assertThat(sent)
                .containsEntry("frames_ok", sent.get("frames_sent"))
                .containsEntry("overflows", 0)
                .containsEntry("swaps", List.of());
        assertThat(((Number) sent.get("snr_db")).doubleValue()).isBetween(25.0, 45.0);

        Files.delete(copy);
        assertThat(run("rx --radio sigmf:@air --receive @copy").status()).isZero();
        assertThat(copy).hasSameBinaryContentAs(file);
        assertThat(report("out"))
                .containsEntry("frames_sent", sent.get("frames_sent"))
                .containsEntry("samples", sent.get("samples"));

        long recorded = Files.size(dir.resolve("air.sigmf-data"));
        assertThat(run("rx --radio sigmf:@air --receive @air.sigmf-data").status())
                .isEqualTo(2);
        assertThat(run("rx --radio sigmf:@air --record sigmf:@air.sigmf-meta").status())
                .isEqualTo(2);
        assertThat(dir.resolve("air.sigmf-data")).hasSize(recorded);
    }

    @Test
    void aReceiverFollowsTheSchemeAndNamesTheHoles() throws Exception {
        assertThat(run("tx --radio sigmf:@air --through-channel --send @file --set modulation=8psk")
                        .status())
                .isZero();
        Program.Finished whole = run("rx --radio sigmf:@air --receive @copy");
        assertThat(whole.err()).contains("Following the transmitter: modulation qpsk to 8psk");
        assertThat(copy).hasSameBinaryContentAs(file);

        try (RandomAccessFile data =
                new RandomAccessFile(dir.resolve("air.sigmf-data").toFile(), "rw")) {
            // The frames of data lie between long control frames, in the first half.
            data.seek(data.length() / 4 / 16 * 16);
            data.write(new byte[16 * 6000]);
        }
        Program.Finished holed = run("rx --radio sigmf:@air --receive @copy");
        assertThat(holed.status()).isOne();
        assertThat(holed.err()).containsPattern("bytes are missing: \\d+-\\d+");
        assertThat(copy).hasSameBinaryContentAs(file);
        assertThat(dir.resolve("copy.partial")).hasSize(6000);
        assertThat(accounted("out")).isEqualTo(report("out").get("frames_sent"));
    }

    @Test
    void onOneCoreTheThreadsTakeTurnsAndLoseNothing() throws Exception {
        Program.Finished link = new Program(
                        dir,
                        ONE_CORE,
                        "link small.yaml --send file --receive copy --record sigmf:air --set receiver=mmse,zf --port 0"
                                .split(" ", -1))
                .await();

        assertThat(link.status()).as(link.err()).isZero();
        assertThat(link.out()).contains("0 bad, 0 lost");
        assertThat(copy).hasSameBinaryContentAs(file);

        // The synchroniser reads a recording itself, and must still decode one that is cut short as far as it goes.
        Files.delete(copy);
        String[] replay = "rx small.yaml --radio sigmf:air --port 0 --receive copy".split(" ", -1);
        Program.Finished whole = new Program(dir, ONE_CORE, replay).await();
        assertThat(whole.status()).as(whole.err()).isZero();
        assertThat(copy).hasSameBinaryContentAs(file);
        try (RandomAccessFile data =
                new RandomAccessFile(dir.resolve("air.sigmf-data").toFile(), "rw")) {
            data.setLength(data.length() / 4 / 16 * 16);
        }
        Program.Finished cut = new Program(dir, ONE_CORE, Arrays.copyOf(replay, replay.length - 2)).await();
        assertThat(cut.err()).contains("is cut short");
        assertThat(cut.out()).containsPattern("[1-9]\\d* ok, 0 bad");
    }

    @Test
    void onOneCoreAStopEndsTheReadingOfAnOpenPipe() throws Exception {
        Files.writeString(experiment, LINK.replace("x: 2", "x: 1").replace("precoder: lpsm", "precoder: vblast"));
        assertThat(run("tx --radio raw:cf32:@air --through-channel --seconds 1.5")
                        .status())
                .isZero();
        new ProcessBuilder(Prerequisites.program("mkfifo", "coreutils").toString(), "pipe")
                .directory(dir.toFile())
                .start()
                .waitFor();
        Program rx = new Program(dir, ONE_CORE, "rx small.yaml --radio raw:cf32:pipe --port 0".split(" ", -1));

        try (OutputStream pipe = Files.newOutputStream(dir.resolve("pipe"))) {
            // This is more than the reader of a pipe can hold, so it returns only when frames have been decoded.
            Files.copy(dir.resolve("air"), pipe);
            rx.signal("TERM");

            assertThat(rx.await().out()).containsPattern("[1-9]\\d* ok, 0 bad");
        }
    }

    @Test
    void noiseGetsAdvice() throws Exception {
        Program.Finished link = run("link --seconds 0.02 --set snr_db=-30");
        assertThat(link.err()).contains("No frame was found", "snr_db is -30");
        assertThat(report("out")).containsEntry("frames_lost", report("out").get("frames_sent"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tx --radio sigmf:@air | until the disk is full
            tx --radio sigmf:@air --send - --loop --seconds 1 | cannot send a pipe twice
            tx --radio loopback | Use smradio link
            tx --seconds 1 | --radio
            link --radio sigmf:@air | is a recording
            link --rx-radio sigmf:@air | no transmitting radio
            link --radio sigmff:@air | Did you mean sigmf?
            link --record @air.sigmf-data | sigmf:PATH
            link --record loopback | not a recording
            link --seconds 0 | above 0
            link --seconds NaN | above 0
            link --send @missing --receive @copy | does not exist
            link --send @file --receive @none/copy | folder that does not exist
            rx --radio sigmf:@missing --receive @copy | missing
            """)
    void badInputLeavesNothingBehind(String command, String message) throws Exception {
        Program.Finished refused = run(command);
        assertThat(refused.status()).as(refused.err()).isEqualTo(2);
        assertThat(refused.err()).contains(message).doesNotContain("Exception");
        assertThat(dir.toFile().list()).containsExactlyInAnyOrder("small.yaml", "file");
    }

    @Test
    void pipesCarryTheBytesAndNothingElse() throws Exception {
        String script = Program.HOME.resolve("bin/smradio").toString();
        ProcessBuilder builder =
                new ProcessBuilder("sh", script, "link", "small.yaml", "--send", "-", "--receive", "-");
        builder.environment().putAll(Program.BRIEF);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Path err = dir.resolve("err");
        Process process = builder.directory(dir.toFile())
                .redirectOutput(copy.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            try (OutputStream in = process.getOutputStream()) {
                Files.copy(file, in);
            }
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).isZero();
        assertThat(copy).hasSameBinaryContentAs(file);
        assertThat(err).content().contains("6000 bytes, complete");
    }

    @Test
    void aFileThatAnotherLinkUsesIsLeftAlone() throws Exception {
        Files.writeString(copy, "being sent");
        FileSender sending = FileSender.open(copy, true);
        try (sending) {
            Program.Finished link = new Program(
                            dir, Program.BRIEF, "link", experiment.toString(), "--send=file", "--receive=copy")
                    .await();

            assertThat(link.status()).as(link.err()).isEqualTo(2);
            assertThat(link.err()).contains("Another program is reading or writing copy");
        }
        assertThat(copy).hasContent("being sent");
    }

    @Test
    void ctrlCEndsInOrder() throws Exception {
        Program program = new Program(dir, Program.BRIEF, "link", experiment.toString(), "--record", "sigmf:air");
        while (program.isAlive() && dir.resolve("air.sigmf-data").toFile().length() < 500_000) {
            Thread.sleep(20);
        }
        // A background job ignores SIGINT, and the JVM treats both alike.
        program.signal("TERM");
        assertThat(program.await().out()).contains("Bits", "link.json", "channel: {type: measured");
        assertThat(dir.resolve("results/small/channels.npy")).isNotEmptyFile();
        assertThat(accounted("results/small"))
                .isPositive()
                .isEqualTo(report("results/small").get("frames_sent"));
        assertThat(report("results/small")).containsEntry("bit_errors", 0);
        assertThat(dir.resolve("air.sigmf-meta")).content().contains("smradio:samples");
    }

    /** An at sign stands for the test's folder. */
    private Program.Finished run(String command) throws Exception {
        List<String> args = new ArrayList<>(List.of(command.split(" ")));
        args.addAll(List.of("--out", args.get(0).equals("tx") ? "@out-tx" : "@out"));
        args.add(1, "@small.yaml");
        return Program.run(
                host, args.stream().map(arg -> arg.replace("@", dir + "/")).toArray(String[]::new));
    }

    private Map<String, Object> report(String folder) throws IOException {
        return JsonText.map(dir.resolve(folder).resolve("link.json"));
    }

    private int accounted(String folder) throws IOException {
        Map<String, Object> report = report(folder);
        return Stream.of("frames_ok", "frames_bad", "frames_lost")
                .mapToInt(key -> (Integer) report.get(key))
                .sum();
    }
}
