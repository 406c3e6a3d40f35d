package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.fixtures.Damage;
import org.smradio.fixtures.Fuzz;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.link.payload.Destination;
import org.smradio.host.link.payload.FileEnd;
import org.smradio.host.link.payload.FilePart;
import org.smradio.host.link.payload.FileReceiver;
import org.smradio.host.link.payload.FileReport;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.FrameWriter;
import org.smradio.host.modem.Modem;
import org.smradio.host.modem.send.Forger;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.recordings.SigmfPlugin;

/** Headers, notices and parts of files that pass their CRC, and say what no transmitter of ours would. */
class AirFuzzTest {
    private static final Catalog CATALOG = new ClassPathCatalog();
    private static final LinkReader.Needs NEEDS = new LinkReader.Needs(true, false);
    private static final String LINK = """
            {tx: 1, rx: 1, modulation: qpsk, code: conv, receiver: mmse, frame: {symbols: 24},
             waveform: {type: ofdm, subcarriers: 48, fft: 64, cp: 8}}""";
    private static final byte[] FILE = "The whole of a short file.".getBytes(StandardCharsets.UTF_8);
    private static final FileEnd END = new FileEnd(FILE.length, DigestUtils.sha256Hex(FILE), true);

    @TempDir
    private Path dir;

    private Path experiment;
    private LinkReader reader;
    private LinkConfig plan;

    @BeforeEach
    void plan() throws IOException {
        experiment = Files.writeString(dir.resolve("link.yaml"), LINK);
        reader = LinkReader.open(experiment, List.of());
        plan = reader.configure(CATALOG, NEEDS, warning -> {});
    }

    @Test
    void announcedSchemes() {
        List<String> sound = List.of(
                plan.schemeText(),
                "{version: 1, modulation: 16qam, precoder: {type: prpp-sm, size: 4}, code: {type: ldpc, k: 100, rate: 1/2}}");
        Fuzz.run(
                100,
                random -> Damage.text(Damage.oneOf(sound, random), random),
                input -> reader.withScheme(new String(input, StandardCharsets.UTF_8))
                        .configure(CATALOG, NEEDS, warning -> {}));
    }

    @Test
    void aFileIsCalledWholeOnlyIfItIs() {
        Path copy = dir.resolve("copy");
        Fuzz.run(200, random -> Damage.bytes(part(0, 10), random), input -> {
            Destination destination = new Destination(Optional.of(copy), note -> {});
            FileReceiver incoming = new FileReceiver(destination);
            try (destination) {
                for (byte[] part : List.of(input, part(10, FILE.length), part(0, 10), part(0, FILE.length))) {
                    incoming.accept(part, part.length);
                    incoming.announce(END);
                    incoming.review();
                }
                incoming.finish();
            } catch (IOException tooLargeForThisDisk) {
                assertThat(tooLargeForThisDisk).hasMessageStartingWith("Cannot write to");
            }
            if (incoming.report().orElseThrow().complete()) {
                assertThat(Files.size(copy)).isEqualTo(FILE.length);
                assertThat(copy).hasBinaryContent(FILE);
            }
        });
    }

    @Test
    void aPartOfAnEarlierAndLongerFileIsNotKept() throws IOException {
        Path copy = dir.resolve("copy");
        FileReceiver incoming = new FileReceiver(new Destination(Optional.of(copy), note -> {}));
        byte[] beyond =
                ByteBuffer.wrap(part(0, 10)).putLong(0x0101L << 48 | 1000).array();

        incoming.accept(beyond, beyond.length);
        incoming.accept(part(0, FILE.length), FilePart.HEAD + FILE.length);
        incoming.announce(END);
        incoming.finish();

        assertThat(copy).hasBinaryContent(FILE);
        assertThat(incoming.report())
                .contains(new FileReport(
                        FILE.length, OptionalLong.of(FILE.length), OptionalLong.of(FILE.length), 0, List.of(), true));
    }

    @Test
    void aReceiverOutlivesForgedHeadersAndNotices() throws Exception {
        Path air = dir.resolve("air");
        int rounds = 40 * Fuzz.EFFORT;
        RadioContext context = new RadioContext(air.toString(), plan.sampleRate(), 1, 0, "", warning -> {});
        try (Radio radio = new SigmfPlugin().create(context, Settings.NONE)) {
            send(rounds, radio.sink().orElseThrow());
        }
        List<String> told = new CopyOnWriteArrayList<>();

        LinkResult result = receive(air, told);

        assertThat(result.status().frames().ok()).as(told.toString()).isEqualTo(rounds);
        assertThat(String.join("\n", told) + result.problems()).doesNotContainPattern(Fuzz.INTERNALS);
    }

    /** Each round ends with a sound notice and a sound frame. */
    private void send(int rounds, SampleSink sink) throws IOException {
        Modem modem = Modem.of(plan);
        FrameWriter writer = modem.newWriter(plan);
        Forger forger = new Forger(plan, modem.schemeId(plan));
        Samples frame = new Samples(1, modem.longestFrame());
        ControlMessages notices = new ControlMessages(1);
        byte[] scheme = notices.scheme(plan.schemeText()).get(0);
        for (int round = 0; round < rounds; round++) {
            SplittableRandom random = new SplittableRandom(round);
            forger.write(
                    Damage.oneOf(List.of(Content.values()), random),
                    round,
                    header -> Arrays.copyOf(Damage.bytes(header, random), header.length),
                    frame);
            sink.write(frame);
            byte[] sound = Damage.oneOf(List.of(scheme, notices.fileEnd(END), notices.stop()), random);
            for (byte[] notice : List.of(Damage.bytes(sound, random), scheme, scheme)) {
                writer.write(Content.CONTROL, round, notice, notice.length, frame);
                sink.write(frame);
            }
            writer.write(Content.KNOWN, round, FILE, FILE.length, frame);
            sink.write(frame);
        }
        sink.finish();
    }

    private LinkResult receive(Path air, List<String> told) throws Exception {
        LinkOptions options = new LinkOptions(
                LinkOptions.Role.RX,
                experiment,
                List.of(),
                new LinkOptions.Ends("sigmf:" + air, Optional.empty(), Optional.empty(), false),
                new LinkOptions.Transfer(Optional.empty(), false, Optional.empty()),
                OptionalDouble.empty(),
                120,
                2,
                Optional.of(dir));
        return new LinkSession(options, CATALOG, told::add).run().orElseThrow();
    }

    private static byte[] part(int from, int to) {
        return ByteBuffer.allocate(FilePart.HEAD + to - from)
                .putLong(0x0101L << 48 | from)
                .put(FILE, from, to - from)
                .array();
    }
}
