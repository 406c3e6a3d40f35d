package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;

class DatatypeTest {
    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    static Stream<String> types() {
        return Stream.of("c", "r")
                .flatMap(kind -> Stream.concat(
                                Stream.of("i8", "u8"),
                                Stream.of("i16", "u16", "i32", "u32", "f32", "f64")
                                        .flatMap(part -> Stream.of(part + "_le", part + "_be")))
                        .map(part -> kind + part));
    }

    /** Straight from the specification, a byte at a time. */
    private static byte[] stored(String type, Samples samples) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < samples.length(); i++) {
            for (int channel = 0; channel < samples.channels(); channel++) {
                store(type, samples.re(channel)[i], out);
                if (type.startsWith("c")) {
                    store(type, samples.im(channel)[i], out);
                }
            }
        }
        return out.toByteArray();
    }

    private static void store(String type, float value, ByteArrayOutputStream out) {
        int bits = Integer.parseInt(type.replaceAll("\\D", ""));
        long word = switch (type.charAt(1)) {
            case 'f' -> bits == 32 ? Float.floatToIntBits(value) : Double.doubleToLongBits(value);
            case 'u' -> (long) ((value + 1.0) * Math.pow(2, bits - 1));
            default -> (long) (value * Math.pow(2, bits - 1));
        };
        for (int i = 0; i < bits; i += 8) {
            out.write((int) (word >> (type.endsWith("_be") ? bits - 8 - i : i)));
        }
    }

    @ParameterizedTest
    @MethodSource("types")
    void readsAndWritesTheBytesThatTheSpecificationGives(String type) throws IOException {
        Samples samples = Bench.noise(3, 7001, 0);
        byte[] bytes = stored(type, samples);
        if (type.startsWith("r")) {
            IntStream.range(0, 3).forEach(channel -> Arrays.fill(samples.im(channel), 0));
        } else {
            bench.settings = Settings.NONE.with(SigmfPlugin.DATATYPE, type);
            bench.record("sigmf:" + dir.resolve("ours"), samples);
            assertThat(dir.resolve("ours.sigmf-data")).hasBinaryContent(bytes);
        }
        String radio = Bench.foreign(dir.resolve("a"), Bench.meta(type, "'core:num_channels': 3", ""), bytes);
        Bench.Heard heard = bench.replay(radio, 3);
        for (int channel = 0; channel < 3; channel++) {
            assertThat(heard.channel(channel)).isEqualTo(Bench.values(samples, channel));
        }
        assertThat(bench.warnings).hasSize(type.startsWith("r") ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ci8", "cu8", "ci16_le", "ci16_be", "cu16_le", "ci32_le", "cu32_be"})
    void clipsAndCountsWhatIsBeyondFullScale(String type) throws IOException {
        Samples samples = new Samples(1, 4);
        samples.setLength(4);
        System.arraycopy(new float[] {2, -1, Float.NaN, 0.5f}, 0, samples.re(0), 0, 4);
        System.arraycopy(new float[] {-3, 0, 0, Float.POSITIVE_INFINITY}, 0, samples.im(0), 0, 4);
        String address = "raw:" + type + ":" + dir.resolve("a");
        try (Radio radio = bench.open(address, 1, 0)) {
            radio.sink().orElseThrow().write(samples);
            assertThat(radio.mishaps().clipped()).isEqualTo(2);
        }
        float top = (float) (1 - Math.pow(2, 1 - Integer.parseInt(type.replaceAll("\\D", ""))));
        assertThat(bench.replay(address, 1).channel(0)).containsExactly(top, -1f, -1f, 0f, 0f, 0f, 0.5f, top);
    }

    @ParameterizedTest
    @CsvSource({
        "sc16,ci16_le",
        "SC8,ci8",
        "cs8,ci8",
        "CS16,ci16_le",
        "fc32,cf32_le",
        "fc64,cf64_le",
        "complex64,cf32_le",
        "complex128,cf64_le",
        "cf32,cf32_le",
        "ci8_le,ci8",
        "cu8_be,cu8",
        "CI16-BE,ci16_be"
    })
    void knowsTheNamesOfOtherPrograms(String name, String sigmf) {
        assertThat(Datatype.named(name).orElseThrow()).hasToString(sigmf);
    }
}
