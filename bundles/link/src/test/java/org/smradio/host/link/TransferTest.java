package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.payload.FilePart;

class TransferTest extends BenchTest {
    private static final int PART = FakeModem.QPSK_CAPACITY - FilePart.HEAD;

    private Path partial() {
        return bench.folder.resolve("copy.partial");
    }

    private Path copy() {
        return bench.folder.resolve("copy");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, PART, PART + 1, 300_000})
    void aFileCrossesLoopback(int length) throws Exception {
        Path file = bench.randomFile("file", length);
        Files.writeString(copy(), "an older and longer content");
        LinkResult result = bench.link().send(file).receive(copy()).run();
        assertNothingLost(result);
        assertThat(result.status().frames().ok()).isEqualTo((length + PART - 1) / PART);
        assertThat(copy()).hasSameBinaryContentAs(file);
        assertThat(partial()).doesNotExist();
        assertThat(earlier()).singleElement().satisfies(folder -> {
            assertThat(folder.resolve("copy")).hasContent("an older and longer content");
            assertThat(bench.told).contains("Moved the earlier copy to " + folder + ".");
        });
    }

    @Test
    void theSameFileAgainMovesNothingAndAPrivateFileStaysPrivate() throws Exception {
        Path file = bench.randomFile("file", 100);
        Files.setPosixFilePermissions(Files.createFile(copy()), PosixFilePermissions.fromString("rw-------"));
        for (int twice = 0; twice < 2; twice++) {
            assertNothingLost(bench.link().send(file).receive(copy()).run());
        }
        assertThat(copy()).hasSameBinaryContentAs(file);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(copy())))
                .isEqualTo("rw-------");
        assertThat(partial()).doesNotExist();
        assertThat(earlier()).isEmpty();
    }

    @Test
    void anEarlierPartialFileIsMovedAsideUnlessItIsSent() throws Exception {
        Files.writeString(partial(), "all that came last time");
        assertThatThrownBy(() -> bench.link().send(partial()).receive(copy()).run())
                .isInstanceOf(BadInputException.class);

        assertNothingLost(
                bench.link().send(bench.randomFile("file", 100)).receive(copy()).run());

        assertThat(earlier().get(0).resolve("copy.partial")).hasContent("all that came last time");
    }

    private List<Path> earlier() throws IOException {
        try (Stream<Path> entries = Files.list(bench.folder)) {
            return entries.filter(entry -> entry.getFileName().toString().startsWith("earlier-"))
                    .toList();
        }
    }

    @Test
    void holesAreNamedAndKeptAsZeros() throws Exception {
        Path file = bench.randomFile("file", 10 * PART - 5);
        bench.tx().send(file).run();
        List<Integer> frames = bench.tape.dataFrames();
        bench.tape.erase(List.of(frames.get(0), frames.get(4), frames.get(9)));
        bench.tape.tape.get(frames.get(5)).re(0)[50] += 1 / 512f;

        LinkResult result = bench.rx().receive(copy()).run();
        assertThat(result.problems())
                .singleElement()
                .asString()
                .contains("763 bytes are missing: 0-191, 768-1151, 1728-1914.");
        assertThat(result.status().frames()).isEqualTo(new LinkStatus.Frames(OptionalLong.of(10), 6, 1, 3, 0));
        byte[] expected = Files.readAllBytes(file);
        Arrays.fill(expected, 0, PART, (byte) 0);
        Arrays.fill(expected, 4 * PART, 6 * PART, (byte) 0);
        Arrays.fill(expected, 9 * PART, expected.length, (byte) 0);
        assertThat(partial()).hasBinaryContent(expected);
        assertThat(result.problems().get(0)).contains("kept as " + partial());
        assertThat(copy()).doesNotExist();

        Path pipe = fifo("pipe");
        Bench.Running piped = bench.rx().receive(pipe).start();
        assertThat(drain(pipe)).isEqualTo(Arrays.copyOfRange(expected, PART, 9 * PART));
        assertThat(piped.result().get().problems())
                .singleElement()
                .asString()
                .contains("763 bytes are missing: 0-191, 768-1151, 1728-1914.", "The pipe got");
    }

    @ParameterizedTest
    @CsvSource({"false, 12, 20", "false, 20, 20", "true, 12, 20", "true, 12, 15"})
    void aLateReceiverGivesAPipeOnlyWhatItHeard(boolean loop, int firstPart, int endPart) throws Exception {
        Path file = bench.randomFile("file", 20 * PART);
        (loop ? bench.tx().loop().seconds(0.1) : bench.tx()).send(file).run();
        List<Integer> frames = bench.tape.dataFrames();
        if (loop) {
            bench.tape.tape.subList(frames.get(endPart), bench.tape.tape.size()).clear();
        }
        bench.tape.tape.subList(0, frames.get(firstPart - 1) + 1).clear();

        Path pipe = fifo("pipe");
        Bench.Running late = bench.rx().receive(pipe).start();

        assertThat(drain(pipe))
                .isEqualTo(Arrays.copyOfRange(Files.readAllBytes(file), firstPart * PART, endPart * PART));
        assertThat(late.result().get().problems()).singleElement().asString().contains("are missing: 0-");
    }

    @Test
    void aFileWhoseEndNeverCameIsNotGood() throws Exception {
        Path file = bench.randomFile("file", 3 * PART);
        bench.tx().send(file).run();
        bench.tape
                .tape
                .subList(bench.tape.dataFrames().get(2) + 1, bench.tape.tape.size())
                .clear();
        LinkResult result = bench.rx().receive(copy()).run();
        assertThat(result.problems()).singleElement().asString().contains("end never arrived", "byte 576");
        assertThat(result.status().frames().sent()).isEmpty();
        assertThat(partial()).hasSameBinaryContentAs(file);
        assertThat(copy()).doesNotExist();
    }

    @Test
    void laterPassesFillTheHolesAndEndTheReception() throws Exception {
        Path file = bench.randomFile("file", 20 * PART);
        bench.tx().send(file).loop().seconds(2).run();
        List<Integer> frames = bench.tape.dataFrames();
        bench.tape.erase(List.of(frames.get(17), frames.get(23), frames.get(37)));
        bench.tape.tape.subList(0, frames.get(7)).clear();

        LinkResult result = bench.rx().receive(copy()).run();
        assertThat(result.problems()).isEmpty();
        assertThat(result.status().frames().ok()).isLessThan(frames.size() / 2);
        assertThat(copy()).hasSameBinaryContentAs(file);

        Path pipe = fifo("pipe");
        Bench.Running piped = bench.rx().receive(pipe).start();
        assertThat(drain(pipe)).isEqualTo(Files.readAllBytes(file));
        assertThat(piped.result().get().problems()).isEmpty();
    }

    @Test
    void partsOfTwoFilesAreNeverTakenForOne() throws Exception {
        bench.tx().send(bench.randomFile("first", 6 * PART)).run();
        bench.tape
                .tape
                .subList(bench.tape.dataFrames().get(3), bench.tape.tape.size())
                .clear();
        List<Samples> halfOfTheFirst = List.copyOf(bench.tape.tape);
        Path second = bench.randomFile("second", 6 * PART);
        bench.tx().send(second).run();
        assertThat(bench.rx().receive(copy()).run().problems())
                .singleElement()
                .asString()
                .contains("SHA-256", "kept as " + partial());
        assertThat(copy()).doesNotExist();

        bench.tape.tape.retainAll(halfOfTheFirst);
        bench.tx().send(second).loop().seconds(0.1).run();
        assertThat(bench.rx().receive(copy()).run().problems()).isEmpty();
        assertThat(copy()).hasSameBinaryContentAs(second);
    }

    @Test
    void aSlowPipeLeavesALiveRadioFed() throws Exception {
        Path pipe = fifo("pipe");
        byte[] bytes = Files.readAllBytes(bench.randomFile("file", 3_000_000));
        Bench.Running link =
                bench.link().radio("device").send(pipe).receive(copy()).start();
        try (OutputStream out = Files.newOutputStream(pipe)) {
            out.write(bytes, 0, 10);
            link.await(status -> status.frames().ok() == 1);
            int written = bench.device.tape.size();
            link.await(status -> bench.device.tape.size() > written + 100);
            assertThat(partial()).hasSize(10);
            out.write(bytes, 10, 5000);
        }
        assertNothingLost(link.result().get());
        assertThat(copy()).hasBinaryContent(Arrays.copyOf(bytes, 5010));
        assertThat(bench.events)
                .containsSubsequence("device listens", "device sends", "device finishes", "device closes");

        link = bench.link().send(pipe).receive(copy()).start();
        Files.write(pipe, bytes);
        assertNothingLost(link.result().get());
        assertThat(copy()).hasBinaryContent(bytes);
    }

    @Test
    void theDestinationOutlivesBadInputAndSilence() throws Exception {
        Path file = bench.randomFile("file", 100);
        Files.writeString(copy(), "precious");
        Path alias = Files.createLink(bench.folder.resolve("alias"), copy());
        List<Bench.Command> refused = List.of(
                bench.link().send(copy()),
                bench.link().send(alias),
                bench.link().send(bench.folder.resolve("missing")),
                bench.link().send(bench.folder),
                bench.link().send(file).set("receiver=nothing"),
                bench.link().send(file).record("tape:" + copy()),
                bench.link(),
                bench.rx().radio("tape:" + copy()));
        for (Bench.Command command : refused) {
            assertThatThrownBy(() -> command.receive(copy()).run()).isInstanceOf(BadInputException.class);
        }
        assertThatThrownBy(() -> bench.rx().receive(bench.experiment).run()).hasMessageContaining("the experiment");
        assertThatThrownBy(() -> bench.tx().radio("tape:" + file).send(file).run())
                .hasMessageContaining("--send");
        assertThat(bench.folder.resolve("out")).doesNotExist();

        bench.tape.tape.add(new Samples(1, 100));
        bench.tape.tape.get(0).setLength(100);
        assertThat(bench.rx().receive(copy()).run().problems())
                .singleElement()
                .asString()
                .contains("No part of a file");
        assertThat(bench.told).singleElement().asString().contains("level is zero", "240000 Hz", "ofdm");
        assertThat(copy()).hasContent("precious");
    }

    @Test
    void anEndlessRunIntoAFileIsRefused() throws Exception {
        Path file = bench.randomFile("file", 100_000);
        assertThatThrownBy(() -> bench.tx().run()).hasMessageContaining("--seconds");
        assertThatThrownBy(() -> bench.tx().send(file).loop().run()).hasMessageContaining("--seconds");
        assertThat(bench.tx().send(file).seconds(0.01).run().problems())
                .singleElement()
                .asString()
                .startsWith("Only the first");
    }

    private static byte[] drain(Path pipe) throws IOException {
        try (InputStream in = Files.newInputStream(pipe)) {
            return in.readAllBytes();
        }
    }
}
