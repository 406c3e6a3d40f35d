package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.Samples;

/** Needs the SigMF schema and others' recordings, which are no part of the repository. */
class OutsideFilesTest {
    private static final Path FOLDER = Path.of("../../../shared/data/recordings");
    private static final String VALIDATE = """
            import json, sys
            try:
                import jsonschema
            except ImportError:
                sys.exit(77)
            schema, *files = (json.load(open(name, encoding="utf-8")) for name in sys.argv[1:])
            for each in files:
                jsonschema.validate(each, schema)
                for key in "captures", "annotations":
                    starts = [item["core:sample_start"] for item in each[key]]
                    assert starts == sorted(starts)
            """;

    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    private static Path outside(String name) {
        assumeTrue(Files.exists(FOLDER.resolve(name)), FOLDER.resolve(name) + " is missing");
        return FOLDER.resolve(name);
    }

    private static float littleEndian(byte[] bytes, int index) {
        return (bytes[2 * index + 1] * 256 + (bytes[2 * index] & 255)) / 32768f;
    }

    @Test
    void ourRecordingsPassTheSchema() throws Exception {
        Path schema = outside("sigmf-schema.json");
        bench.record("raw:ci8:" + dir.resolve("b"), Bench.noise(1, 0, 0));
        bench.settings = Settings.NONE.with(RadioPlugin.FREQUENCY_HZ, 2.45e9);
        try (Radio radio = bench.open("sigmf:" + dir.resolve("a"), 2, 0)) {
            for (long gap : new long[] {5, 0, Samples.UNKNOWN_GAP, 9}) {
                radio.sink().orElseThrow().mark("receiver", "zf to \"mmse\"");
                radio.sink().orElseThrow().write(Bench.noise(2, 10, gap));
            }
        }
        Process python = Bench.start(
                "/usr/bin/python3", "-c", VALIDATE, schema.toString(), dir + "/a.sigmf-meta", dir + "/b.sigmf-meta");
        String output = Child.output(python);
        assumeTrue(python.waitFor() != 77, "Python has no jsonschema");
        assertThat(python.exitValue()).as(output).isZero();
    }

    @Test
    void readsTheSigmfLogo() throws IOException {
        Path data = outside("sigmf_logo.sigmf-data");
        bench.assertRefused("sigmf:" + data, 0, 4, "48000", "7680000", "2 channels", "4 receive antennas");
        bench.rate = 48_000;
        byte[] bytes = Files.readAllBytes(data);
        assertThat(bench.replay("sigmf:" + data, 2).channel(1))
                .isEqualTo(IntStream.range(0, bytes.length / 2)
                        .mapToObj(i -> i % 2 == 0 ? littleEndian(bytes, i + 1) : 0)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"wifi-6.5mbps.sc16", "wifi-26mbps.sc16"})
    void readsCapturesOfAUsrp(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(outside(name));
        assertThat(bench.replay("raw:sc16:" + outside(name), 1).channel(0))
                .isEqualTo(IntStream.range(0, bytes.length / 2)
                        .mapToObj(i -> littleEndian(bytes, i))
                        .toList());
    }
}
