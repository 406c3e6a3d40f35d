package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.Samples;

/** Opens recordings as the host does, and keeps the warnings. */
final class Bench {
    static final double RATE = 7.68e6;

    final List<String> warnings = new CopyOnWriteArrayList<>();
    double rate = RATE;
    Settings settings = Settings.NONE;

    /**
     * A whole replay.
     *
     * @param values for each channel, I and Q in turn
     * @param gaps by the index of the sample after each
     */
    record Heard(List<List<Float>> values, Map<Long, Long> gaps) {
        List<Float> channel(int channel) {
            return values.get(channel);
        }
    }

    interface Work {
        void run() throws IOException;
    }

    Radio open(String radio, int tx, int rx) {
        String[] parts = radio.split(":", 2);
        RadioPlugin plugin = parts[0].equals("raw") ? new RawPlugin() : new SigmfPlugin();
        return plugin.create(new RadioContext(parts[1], rate, tx, rx, "a \"test\" \u00e9", warnings::add), settings);
    }

    void record(String radio, Samples... stretches) throws IOException {
        try (Radio open = open(radio, stretches[0].channels(), 0)) {
            for (Samples stretch : stretches) {
                open.sink().orElseThrow().write(stretch);
            }
            open.sink().orElseThrow().finish();
        }
    }

    Heard replay(String radio, int channels) throws IOException {
        return replay(radio, channels, 1000);
    }

    Heard replay(String radio, int channels, int capacity) throws IOException {
        Heard heard = new Heard(
                Stream.<List<Float>>generate(ArrayList::new).limit(channels).toList(), new TreeMap<>());
        Samples samples = new Samples(channels, capacity);
        try (Radio open = open(radio, 0, channels)) {
            while (open.source().orElseThrow().read(samples)) {
                if (samples.gapBefore() != 0) {
                    heard.gaps().put(heard.channel(0).size() / 2L, samples.gapBefore());
                }
                for (int channel = 0; channel < channels; channel++) {
                    heard.channel(channel).addAll(values(samples, channel));
                }
            }
        }
        assertThat(samples.length()).isZero();
        return heard;
    }

    void assertRefused(String radio, int tx, int rx, String... parts) {
        assertThatThrownBy(() -> open(radio, tx, rx).close())
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(parts);
    }

    static List<Float> values(Samples samples, int channel) {
        List<Float> values = new ArrayList<>();
        for (int i = 0; i < samples.length(); i++) {
            values.add(samples.re(channel)[i]);
            values.add(samples.im(channel)[i]);
        }
        return values;
    }

    /** Multiples of 1/128, which every type holds exactly. */
    static Samples noise(int channels, int length, long gap) {
        SplittableRandom random = new SplittableRandom(31L * length + channels);
        Samples samples = new Samples(channels, Math.max(1, length));
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < length; i++) {
                samples.re(channel)[i] = random.nextInt(-128, 128) / 128f;
                samples.im(channel)[i] = random.nextInt(-128, 128) / 128f;
            }
        }
        samples.setLength(length);
        samples.setGapBefore(gap);
        return samples;
    }

    static byte[] bytes(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    /** What {@code ci8} values stand for. */
    static List<Float> scaled(int... values) {
        return IntStream.of(values).mapToObj(value -> value / 128f).toList();
    }

    /** Metadata from JSON with single quotes. */
    static String meta(String type, String moreGlobal, String captures) {
        return ("{'global': {'core:version': '1.2.0', 'core:datatype': '" + type + "', 'core:sample_rate': 7680000"
                        + (moreGlobal.isEmpty() ? "" : ", " + moreGlobal) + "},\n'captures': [" + captures
                        + "],\n'annotations': []}")
                .replace('\'', '"');
    }

    /** Writes another program's recording, and returns its address. */
    static String foreign(Path base, String meta, byte[] data) throws IOException {
        Files.writeString(Path.of(base + ".sigmf-meta"), meta);
        Files.write(Path.of(base + ".sigmf-data"), data);
        return "sigmf:" + base;
    }

    /** Skips the test if the program is not installed. */
    static Process start(String... command) {
        try {
            return new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            return abort(command[0] + " is not installed");
        }
    }

    /** Parses all of the file as strict JSON, and returns the values of one key. */
    static List<String> field(Path file, String key) throws IOException {
        List<String> values = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
            while (parser.nextToken() != null) {
                if (parser.currentToken().isScalarValue() && key.equals(parser.currentName())) {
                    values.add(parser.getText());
                }
            }
        }
        return values;
    }
}
