package org.smradio.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.simulation.Reception;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.ExitTally;
import org.smradio.host.simulation.engine.InformationTally;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.store.ResultFolder;
import org.smradio.host.simulation.store.StoredPoint;
import org.tukaani.xz.XZInputStream;

/** What a release wrote still opens, and what a later one writes is refused. Never write the samples anew. */
class StoredFormatsIT extends InFelix {
    private static final Path PROMISES = Path.of("src/test/resources/promises").toAbsolutePath();
    private static final Path SAMPLES = PROMISES.resolve("formats-1");
    private static final Path LINK = SAMPLES.resolve("link");
    private static final Path SECOND_RELEASE = PROMISES.resolve("release-0.2.0");

    private static Program.Finished run(Object... args) throws Exception {
        return Program.run(host, Stream.of(args).map(Object::toString).toArray(String[]::new));
    }

    private static void assertDone(Program.Finished finished) {
        assertThat(finished.status()).as(finished.err()).isZero();
    }

    private static Map<?, ?> json(Path file) throws IOException {
        return JsonText.map(Files.readString(file));
    }

    private static Stream<Map<?, ?>> objects(Map<?, ?> parent, String name) {
        return ((List<?>) parent.get(name)).stream().map(item -> (Map<?, ?>) item);
    }

    /** Such as /curves/points/ber. */
    private static Stream<String> fields(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .flatMap(field -> Stream.concat(Stream.of(""), fields(field.getValue()))
                            .map(rest -> "/" + field.getKey() + rest));
        }
        return value instanceof List<?> list ? list.stream().flatMap(StoredFormatsIT::fields) : Stream.empty();
    }

    private static void assertKeepsItsFields(Path stored, Path written) throws IOException {
        assertThat(fields(json(written)).collect(Collectors.toSet()))
                .containsAll(fields(json(stored)).collect(Collectors.toSet()));
    }

    private static List<String> places(Path results) throws IOException {
        return objects(json(results.resolve("results.json")), "curves")
                .flatMap(curve -> objects(curve, "points")
                        .map(point -> curve.get("name") + " at " + point.get("snr_db") + " = " + point.get("ebn0_db")))
                .toList();
    }

    private static List<String> columns(Path results) throws IOException {
        return heading(results.resolve("results.csv"));
    }

    private static List<String> heading(Path table) throws IOException {
        return List.of(Files.readAllLines(table).get(0).split(","));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "formats-1/errors",
                "formats-1/papr",
                "formats-1/spectrum",
                "release-0.2.0/information",
                "release-0.2.0/exit"
            })
    void anExperimentRunsAndItsResultsKeepTheirFields(String folder) throws Exception {
        Path sample = PROMISES.resolve(folder);
        assertDone(run("run", sample.resolve("experiment.yaml"), "--out", dir));
        assertThat(places(dir)).isEqualTo(places(sample));
        assertThat(columns(dir)).containsAll(columns(sample));
        assertKeepsItsFields(sample.resolve("results.json"), dir.resolve("results.json"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "formats-1/errors",
                "formats-1/papr",
                "formats-1/spectrum",
                "release-0.2.0/information",
                "release-0.2.0/exit",
                "release-0.2.0/radio"
            })
    void aCheckpointGivesBackEveryPointOfItsResults(String folder) throws Exception {
        List<Map<?, ?>> points = objects(json(PROMISES.resolve(folder).resolve("results.json")), "curves")
                .flatMap(curve -> objects(curve, "points"))
                .toList();
        List<StoredPoint> stored = ResultFolder.peek(PROMISES.resolve(folder));
        assertThat(stored).hasSameSizeAs(points).isNotEmpty().allMatch(StoredPoint::finished);
        for (int i = 0; i < points.size(); i++) {
            Tally tally = stored.get(i).work().tally();
            assertThat(points.get(i).get("blocks")).hasToString(Long.toString(tally.blocks()));
            if (tally instanceof ErrorTally errors) {
                assertThat(points.get(i).get("bit_errors")).hasToString(Long.toString(errors.bitErrors()));
                // Release 0.1.0 did not count how the codewords of a frame err together.
                assertThat(errors.outcome().bler())
                        .isBetween(errors.outcome().blerLow(), errors.outcome().blerHigh());
                assertThat(errors.squaredBlockErrors()).isGreaterThanOrEqualTo(errors.blockErrors());
            } else if (tally instanceof InformationTally rates) {
                assertStored(points.get(i), "gmi", rates.outcome().gmi().value());
                assertStored(
                        points.get(i), "mi", rates.outcome().mi().orElseThrow().value());
            } else if (tally instanceof ExitTally chart) {
                assertThat(objects(points.get(i), "levels"))
                        .zipSatisfy(
                                chart.outcome().levels(),
                                (level, read) -> assertStored(
                                        level, "i_e", read.extrinsic().value()));
            }
            if (points.get(i).containsKey("frames")) {
                Reception reception = stored.get(i).reception().orElseThrow();
                assertStored(points.get(i), "frames", reception.frames());
                assertThat(PROMISES.resolve(folder)
                                .resolve(reception.channels().orElseThrow().file()))
                        .exists();
            }
        }
    }

    private static void assertStored(Map<?, ?> object, String field, double value) {
        assertThat(value).as(field).isCloseTo(((Number) object.get(field)).doubleValue(), within(1e-9));
    }

    @Test
    void aSearchRepeatsWithItsOverridesAndKeepsItsColumns() throws Exception {
        Path sample = SECOND_RELEASE.resolve("required-snr");
        assertDone(run("run", sample.resolve("experiment.yaml"), "--out", dir));
        assertThat(Files.readString(dir.resolve("experiment.yaml"))).contains("seed=8");
        assertKeepsItsFields(sample.resolve("results.json"), dir.resolve("results.json"));
        assertThat(heading(dir.resolve("required-snr.csv"))).containsAll(heading(sample.resolve("required-snr.csv")));
    }

    @ParameterizedTest
    @CsvSource({
        "information, 'ofdm-im, ml'",
        "exit, 'vblast, mmse'",
        "radio, 'lpsm, mmse'",
        "required-snr, rx=2",
        "required-snr/required-snr.csv, 'ofdm-im, ml'",
        "datagrams/frames.csv, SNR"
    })
    void theNewResultsOfTheSecondReleaseArePlotted(String source, String text) throws Exception {
        assertDone(run("plot", SECOND_RELEASE.resolve(source), "--out", dir.resolve("figure.svg")));
        assertThat(Files.readString(dir.resolve("figure.svg"))).contains(text);
    }

    @Test
    void resultsArePlottedFromTheirJsonAndFromTheirCsv() throws Exception {
        Path figure = dir.resolve("figure.svg");
        for (String source : List.of("errors", "errors/results.csv")) {
            assertDone(run("plot", SAMPLES.resolve(source), "--out", figure));
            assertThat(Files.readString(figure)).contains("SM, ml", "SM, mmse", "coded, rx=2", "coded, rx=4");
        }
        assertDone(run(
                "plot",
                SAMPLES.resolve("errors"),
                "--y=bler",
                "--only=coded*",
                "--rename",
                "coded, rx=2",
                "two",
                "--y-max=1",
                "--out",
                figure));
        assertThat(Files.readString(figure)).contains(">two<", "coded, rx=4").doesNotContain("SM, ml");
        assertDone(run("plot", SAMPLES.resolve("papr"), "--out", figure));
        assertDone(run("plot", SAMPLES.resolve("spectrum"), "--out", figure));
    }

    private Program.Finished receive(Path sample, UnaryOperator<String> metadata) throws Exception {
        return receive(sample, metadata, dir.resolve("received.txt").toString());
    }

    /** Unpacks a recording, and has rx read it. */
    private Program.Finished receive(Path sample, UnaryOperator<String> metadata, String sink) throws Exception {
        Files.writeString(
                dir.resolve("air.sigmf-meta"), metadata.apply(Files.readString(sample.resolve("air.sigmf-meta"))));
        try (InputStream in = new XZInputStream(Files.newInputStream(sample.resolve("air.sigmf-data.xz")))) {
            Files.copy(in, dir.resolve("air.sigmf-data"));
        }
        return run(
                "rx",
                (Files.exists(sample.resolve("experiment.yaml")) ? sample : LINK).resolve("experiment.yaml"),
                "--radio=sigmf:" + dir.resolve("air"),
                "--receive=" + sink,
                "--out=" + dir,
                "--port=0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"formats-1/link", "formats-1/switched-link", "formats-2/link", "formats-2/switched-link"})
    void aRecordingGivesBackItsFile(String folder) throws Exception {
        Path sample = PROMISES.resolve(folder);
        assertDone(receive(sample, UnaryOperator.identity()));
        assertThat(dir.resolve("received.txt")).hasSameBinaryContentAs(sample.resolve("sent.txt"));
        if (sample.equals(LINK)) {
            assertKeepsItsFields(LINK.resolve("link.json"), dir.resolve("link.json"));
        }
    }

    /** The transmitter changed from SC-FDMA to OFDM after the second datagram. */
    @Test
    void aRecordingGivesBackItsDatagramsAcrossAChangeOfWaveform() throws Exception {
        Path sample = SECOND_RELEASE.resolve("datagrams");
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            socket.setSoTimeout(10_000);
            assertDone(receive(sample, UnaryOperator.identity(), "udp:127.0.0.1:" + socket.getLocalPort()));
            for (String sent : Files.readAllLines(sample.resolve("sent.txt"))) {
                DatagramPacket packet = new DatagramPacket(new byte[1000], 1000);
                socket.receive(packet);
                assertThat(new String(packet.getData(), 0, packet.getLength(), UTF_8))
                        .isEqualTo(sent);
            }
        }
        assertKeepsItsFields(sample.resolve("link.json"), dir.resolve("link.json"));
        assertThat(heading(dir.resolve("frames.csv"))).containsAll(heading(sample.resolve("frames.csv")));
    }

    @Test
    void savedChannelsCarryASimulation() throws Exception {
        Files.copy(LINK.resolve("channels.npy"), dir.resolve("channels.npy"));
        assertDone(run(
                "run",
                Files.copy(LINK.resolve("experiment.yaml"), dir.resolve("experiment.yaml")),
                "--set=channel={type: measured, file: channels.npy, spacing_hz: 15000}",
                "--set=stop.blocks=6",
                "--out=" + dir.resolve("out")));
        assertThat(objects(json(dir.resolve("out/results.json")), "curves").flatMap(curve -> objects(curve, "points")))
                .singleElement()
                .matches(point -> point.get("bit_errors").equals(0));
    }

    private Path newer(String name) throws IOException {
        String text = Files.readString(SAMPLES.resolve("errors").resolve(name));
        return Files.writeString(dir.resolve(name), text.replaceFirst("(version\"?: ?)1", "$12"));
    }

    private static void assertRefused(Program.Finished finished, String words) {
        assertThat(finished.status()).as(finished.err()).isEqualTo(2);
        assertThat(finished.err()).contains(words, "Update smradio").doesNotContain("\tat ");
    }

    @Test
    void newerFilesAreRefusedAndLeftAlone() throws Exception {
        assertRefused(run("run", newer("experiment.yaml"), "--out", dir), "format version 2");
        assertRefused(run("plot", newer("results.json"), "--out", dir.resolve("a.svg")), "format version 2");
        String checkpoint = Files.readString(newer("checkpoint.json"));
        assertRefused(run("run", SAMPLES.resolve("errors/experiment.yaml"), "--out", dir), "format version 2");
        assertThat(Files.readString(dir.resolve("checkpoint.json"))).isEqualTo(checkpoint);
        assertRefused(receive(LINK, text -> text.replace("\"1.0.0\"", "\"2.0.0\"")), "version '2.0.0'");
    }

    /** This sample holds frames of the same link whose headers say version 15. */
    @Test
    void aNewerAirFormatIsNamed() throws Exception {
        Program.Finished finished = receive(PROMISES.resolve("newer-air"), UnaryOperator.identity());
        assertThat(finished.err()).contains("air format version 15");
        assertThat(finished.status()).isNotZero();

        Program.Finished measuring = run(
                "rx",
                LINK.resolve("experiment.yaml"),
                "--radio=sigmf:" + dir.resolve("air"),
                "--out=" + dir,
                "--port=0");
        assertThat(measuring.err()).contains("air format version 15", "No frame could be read");
        assertThat(measuring.status()).isEqualTo(1);
    }
}
