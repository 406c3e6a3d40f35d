package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** No command destroys what a user has. */
class OutputFilesIT extends InFelix {
    private static final String LINK = """
            tx: 2
            rx: 2
            modulation: qpsk
            precoder: sm
            code: {type: conv, rate: 1/2}
            waveform: {type: sc-fdma, subcarriers: 72, fft: 128}
            frame: {symbols: 32}
            receiver: mmse
            channel: epa
            snr_db: 35
            stop: {blocks: 16}
            """;

    private Path experiment;
    private Path out;

    @BeforeEach
    void writeExperiment() throws IOException {
        experiment = Files.writeString(dir.resolve("small.yaml"), LINK);
        out = dir.resolve("out");
    }

    @Test
    void aLinkRunsOnTheChannelThatSoundHasMeasuredAndLeavesItIntact() throws Exception {
        String pasted = succeed("sound --seconds 0.02")
                .out()
                .lines()
                .filter(line -> line.strip().startsWith("channel: {"))
                .findFirst()
                .orElseThrow();
        Files.writeString(experiment, LINK.replace("channel: epa", pasted.strip()));
        byte[] measured = Files.readAllBytes(out.resolve("channels.npy"));
        byte[] sounding = Files.readAllBytes(out.resolve("sound.json"));

        assertThat(succeed("link --seconds 0.02 --record sigmf:@air").out())
                .contains("0 bad, 0 lost", "channels-2.npy");
        byte[] second = Files.readAllBytes(out.resolve("channels-2.npy"));
        assertThat(movedTo(succeed("link --seconds 0.02 --set snr_db=-30")).resolve("channels-2.npy"))
                .hasBinaryContent(second);
        succeed("rx --radio sigmf:@air");
        assertThat(movedTo(succeed("sound --seconds 0.02")).resolve("sound.json"))
                .hasBinaryContent(sounding);

        assertThat(out.resolve("sound.json")).content().contains("channels-2.npy");
        assertThat(out.resolve("channels.npy")).hasBinaryContent(measured);
    }

    @Test
    void aGoodFileIsNotReplacedByOneWithHoles() throws Exception {
        byte[] bytes = new byte[20_000];
        new Random(1).nextBytes(bytes);
        Files.write(dir.resolve("in.bin"), bytes);
        Path copy = Files.write(dir.resolve("copy.bin"), bytes);

        Program.Finished link = run("link --send @in.bin --receive @copy.bin --set snr_db=6");

        assertThat(link.status()).isOne();
        assertThat(link.err()).contains("kept as " + copy + ".partial");
        assertThat(copy).hasBinaryContent(bytes);
        assertThat(dir.resolve("copy.bin.partial")).isNotEmptyFile();
    }

    @Test
    void aSecondRecordingMovesTheFirstAside() throws Exception {
        succeed("tx --radio sigmf:@air --through-channel --seconds 0.03");
        byte[] first = Files.readAllBytes(dir.resolve("air.sigmf-data"));

        Path moved = movedTo(succeed("link --record sigmf:@air --seconds 0.01"));

        assertThat(moved.resolve("air.sigmf-data")).hasBinaryContent(first);
        assertThat(succeed("rx --radio sigmf:" + moved.resolve("air")).out()).contains("0 bad, 0 lost");
    }

    @Test
    void aSecondLinkMovesTheFilesOfTheFirstAsideButBadInputTouchesNothing() throws Exception {
        succeed("link --seconds 0.01 --record sigmf:@air");
        Map<Path, Integer> before = contents();
        for (String bad : List.of(
                "link --record sigmf:@air --set receiver=nothing",
                "link --record sigmf:@air --send @missing",
                "link --record raw:cf32:@air.bin",
                "link --send @small.yaml --receive @out/channels.npy",
                "rx --radio sigmf:@missing --record sigmf:@air",
                "sound --radio sigmf:@missing",
                "run --fresh --spark-wait 1")) {
            assertThat(run(bad).status()).as(bad).isEqualTo(2);
            assertThat(contents()).as(bad).isEqualTo(before);
        }

        Path moved = movedTo(succeed("link --seconds 0.01"));

        for (String name : List.of("link.json", "channels.npy")) {
            assertThat(contents())
                    .containsKey(out.resolve(name))
                    .containsEntry(moved.resolve(name), before.get(out.resolve(name)));
        }
    }

    @Test
    void aRunningLinkKeepsOthersOutAndLeavesItsReportWhenKilled() throws Exception {
        Path tmp = Files.createDirectory(dir.resolve("tmp"));
        Map<String, String> environment = new HashMap<>(Program.BRIEF);
        environment.merge("SMRADIO_JAVA_OPTS", " -Djava.io.tmpdir=tmp", String::concat);
        environment.put("SMRADIO_CONTROL_DIR", dir.resolve("tokens").toString());
        Program link = new Program(dir, environment, "link", "small.yaml", "--out=out", "--port=0");
        try {
            while (!Files.exists(out.resolve("link.json"))
                    || report().get("frames_ok").equals(0)) {
                assertThat(link.isAlive()).as(link.err()).isTrue();
                Thread.sleep(50);
            }
            for (String rival : List.of("link --seconds 0.01", "sound")) {
                Program.Finished refused = run(rival);
                assertThat(refused.status()).isEqualTo(2);
                assertThat(refused.err()).contains("Another link, tx, rx or sound is writing to " + out, "--out");
            }
            assertThat(succeed("run").err()).doesNotContain("Moved");
        } finally {
            link.signal("KILL");
            link.await();
        }

        assertThat(report()).containsEntry("running", true);
        assertThat(OffsetDateTime.parse((String) report().get("date")).toInstant())
                .isBefore(Files.getLastModifiedTime(out.resolve("link.json")).toInstant());
        assertThat(tmp).isNotEmptyDirectory();
        assertThat(new Program(dir, environment, "--version").await().status()).isZero();
        assertThat(tmp).isEmptyDirectory();
        assertThat(movedTo(succeed("link --seconds 0.01")).resolve("link.json"))
                .content()
                .contains("\"date\"");
    }

    @Test
    void aChannelThatAnotherProcessSimulatesOnStaysInPlace() throws Exception {
        succeed("sound --seconds 0.02");
        byte[] measured = Files.readAllBytes(out.resolve("channels.npy"));
        Program other = new Program(
                dir,
                Program.BRIEF,
                "run",
                "small.yaml",
                "--out=long",
                "--threads=1",
                "--set=stop.blocks=1e12",
                "--set=channel={type: measured, file: out/channels.npy, spacing_hz: 15000}");
        try {
            // By the second save with counts, the plugin has read the file and the lock has been renewed.
            Path checkpoint = dir.resolve("long/checkpoint.json");
            Set<String> saves = new HashSet<>();
            while (saves.size() < 2) {
                assertThat(other.isAlive()).as(other.err()).isTrue();
                if (Files.exists(checkpoint) && Files.readString(checkpoint).contains("counts")) {
                    saves.add(Files.readString(checkpoint));
                }
                Thread.sleep(50);
            }
            assertThat(succeed("link --seconds 0.01").out()).contains("channels-2.npy");
        } finally {
            other.signal("KILL");
            other.await();
        }
        assertThat(out.resolve("channels.npy")).hasBinaryContent(measured);
    }

    @Test
    void aRecordingStaysInPlaceBetweenTheReplaysOfARun() throws Exception {
        String record = "tx --radio sigmf:@air --through-channel --seconds 0.03";
        succeed(record);
        Program other = new Program(
                dir, Program.BRIEF, "run", "small.yaml", "--from=sigmf:air", "--threads=1", "--set=snr_db=10:0.02:25");
        try {
            while (!other.err().contains("Measured 2 of")) {
                assertThat(other.isAlive()).as(other.err()).isTrue();
                Thread.sleep(20);
            }
            other.signal("STOP");
            assertThat(run(record).err()).contains("Another program is reading or writing");
        } finally {
            other.signal("KILL");
            other.await();
        }
    }

    @Test
    void descriptorsThatTheShellAppendsToKeepTheirContent() throws Exception {
        Files.writeString(dir.resolve("in"), "new");
        Files.writeString(dir.resolve("got"), "old");
        Files.writeString(dir.resolve("heard"), "old");
        Program.Finished link = new Program(
                        command -> Stream.concat(
                                        Stream.of("sh", "-c", "exec \"$@\" 7>>got 8>>heard", "sh"), command.stream())
                                .toList(),
                        dir,
                        Program.BRIEF,
                        "link",
                        "small.yaml",
                        "--send=in",
                        "--receive=/dev/fd/7",
                        "--record=raw:ci8:/dev/fd/8,other")
                .await();

        assertThat(link.status()).as(link.err()).isZero();
        assertThat(dir.resolve("got")).hasContent("oldnew");
        assertThat(Files.readAllBytes(dir.resolve("heard")))
                .startsWith('o', 'l', 'd')
                .hasSize(3 + (int) Files.size(dir.resolve("other")));
    }

    @Test
    void onlyARunOrAPlotThatChangesSomethingMovesAnything() throws Exception {
        for (int twice = 0; twice < 2; twice++) {
            assertThat(succeed("run --dump 1").err()).doesNotContain("Moved");
            assertThat(plot("A").err()).doesNotContain("Moved");
        }
        byte[] figure = Files.readAllBytes(dir.resolve("figure.svg"));
        byte[] results = Files.readAllBytes(out.resolve("results.csv"));

        assertThat(movedTo(plot("B")).resolve("figure.svg")).hasBinaryContent(figure);
        Program.Finished fresh = succeed("run --fresh");

        assertThat(fresh.err()).doesNotContain("stored already");
        assertThat(movedTo(fresh).resolve("results.csv")).hasBinaryContent(results);
        assertThat(movedTo(fresh).resolve("dump/index.json")).exists();
    }

    private Program.Finished plot(String title) throws Exception {
        return Program.run(host, "plot", out.toString(), "--title", title, "--out", dir + "/figure.svg");
    }

    private Program.Finished succeed(String command) throws Exception {
        Program.Finished finished = run(command);
        assertThat(finished.status()).as(finished.err()).isZero();
        return finished;
    }

    /** An at sign stands for the test's folder. */
    private Program.Finished run(String command) throws Exception {
        String whole = command.replaceFirst("^\\w+", "$0 @small.yaml")
                + (command.startsWith("tx") ? " --out @out-tx" : " --out @out");
        return Program.run(
                host,
                Stream.of(whole.split(" "))
                        .map(arg -> arg.replace("@", dir + "/"))
                        .toArray(String[]::new));
    }

    private static Path movedTo(Program.Finished command) {
        Matcher note = Pattern.compile("Moved the earlier .* to (\\S+)\\.").matcher(command.err());
        assertThat(note.find()).as(command.err()).isTrue();
        return Path.of(note.group(1));
    }

    private Map<String, Object> report() throws IOException {
        return JsonText.map(out.resolve("link.json"));
    }

    private Map<Path, Integer> contents() throws IOException {
        Map<Path, Integer> hashes = new HashMap<>();
        try (Stream<Path> tree = Files.walk(dir)) {
            for (Path path : tree.toList()) {
                hashes.put(path, Files.isDirectory(path) ? 0 : Arrays.hashCode(Files.readAllBytes(path)));
            }
        }
        return hashes;
    }
}
