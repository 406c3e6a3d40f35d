package org.smradio.host.lab.sound;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkSession;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.modem.Bench;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.air.Room;

/** Records a shipped link in a room, and runs {@code sound} and {@code rx} on the recording. */
final class Visit {
    /** Leaves the strongest interference below full scale. */
    private static final float GAIN = 1f / 32;

    private final Path file;
    private final Path folder;
    private final String radio;

    Visit(String link, Room room, int frames, boolean swapped, Path folder) throws IOException {
        file = Path.of("../../experiments/link", link + ".yaml");
        this.folder = folder;
        Samples heard = room.carry(IntStream.range(0, frames)
                .mapToObj(sequence -> frame(room.bench(), sequence))
                .toList());
        List<String> paths = new ArrayList<>();
        for (int rx = 0; rx < heard.channels(); rx++) {
            ByteBuffer bytes =
                    ByteBuffer.allocate(2 * Float.BYTES * heard.length()).order(ByteOrder.LITTLE_ENDIAN);
            float[] first = swapped ? heard.im(rx) : heard.re(rx);
            float[] second = swapped ? heard.re(rx) : heard.im(rx);
            for (int i = 0; i < heard.length(); i++) {
                bytes.putFloat(GAIN * first[i]).putFloat(GAIN * second[i]);
            }
            paths.add(Files.write(folder.resolve(rx + ".dat"), bytes.array()).toString());
        }
        radio = "raw:cf32_le:" + String.join(",", paths);
    }

    private static Samples frame(Bench bench, int sequence) {
        byte[] bytes = new byte[bench.writer.capacity()];
        KnownSequence.fill(sequence, bytes, bytes.length);
        Samples samples = new Samples(bench.modem.txChannels(), bench.modem.longestFrame());
        bench.writer.write(Content.KNOWN, sequence, bytes, bytes.length, samples);
        return samples;
    }

    /** sound.json. */
    JsonNode sound() throws IOException, InterruptedException {
        Path out = folder.resolve("sound");
        SoundSession.Options options =
                new SoundSession.Options(file, List.of(), radio, Optional.empty(), OptionalDouble.empty(), out);
        new SoundSession(options, Bench.CATALOG, line -> {}).run(line -> {}, problem -> {});
        return new ObjectMapper().readTree(out.resolve("sound.json").toFile());
    }

    LinkStatus rx(String... settings) throws IOException, InterruptedException {
        LinkOptions options = new LinkOptions(
                LinkOptions.Role.RX,
                file,
                List.of(settings),
                new LinkOptions.Ends(radio, Optional.empty(), Optional.empty(), false),
                new LinkOptions.Transfer(Optional.empty(), false, Optional.empty()),
                OptionalDouble.empty(),
                600,
                1,
                Optional.empty());
        return new LinkSession(options, Bench.CATALOG, warning -> {})
                .run()
                .orElseThrow()
                .status();
    }
}
