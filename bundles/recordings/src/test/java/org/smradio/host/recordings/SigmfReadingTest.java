package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Samples;

class SigmfReadingTest {
    private static final byte[] FOUR = Bench.bytes(1, 2, 3, 4, 5, 6, 7, 8);
    private static final List<Float> FOUR_VALUES = Bench.scaled(1, 2, 3, 4, 5, 6, 7, 8);
    private static final String PLAIN = Bench.meta("ci8", "", "{'core:sample_start': 0}");

    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    private String write(String meta, byte[] data) throws IOException {
        return Bench.foreign(dir.resolve("a"), meta, data);
    }

    private void assertClean(String radio) throws IOException {
        assertThat(bench.replay(radio, 1).channel(0)).isEqualTo(FOUR_VALUES);
        assertThat(bench.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".sigmf-meta", ".sigmf-data", ".sigmf", ".sigmf-", ".SIGMF-META"})
    void takesAnyExtensionOrNone(String extension) throws IOException {
        assertClean(write(PLAIN, FOUR) + extension);
    }

    @Test
    void findsUpperCaseFilesAndTheOneRecordingOfAFolder() throws IOException {
        Files.writeString(dir.resolve("A.1.SIGMF-META"), PLAIN);
        Files.write(dir.resolve("A.1.SigMF-Data"), FOUR);
        assertClean("sigmf:" + dir.resolve("A.1"));
        assertClean("sigmf:" + dir);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "ISO-8859-1,false"})
    void readsTextAsEditorsSaveIt(String charset, boolean mark) throws IOException {
        String radio = write("", FOUR);
        String text = Bench.meta("ci8", "'core:author': 'Ren\u00e9'", "").replace("\n", "\r\n");
        Files.writeString(dir.resolve("a.sigmf-meta"), (mark ? "\uFEFF" : "") + text, Charset.forName(charset));
        assertClean(radio);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7.68e6",
                "\"7680000\"",
                "\" 7.68E+06\"",
                "7680700.5",
                "7680000, \"core:extensions\": [\"antenna\", null], \"core:recorder\": {\"a\": [1]}",
                "7680000, \"core:extensions\": null, \" CORE:Num_Channels\": 1, \"core:offset\": null",
                "7680000, \"core:num_channels\": 1.0, \"core:dataset\": null, \"x:y\": [NaN, {\"global\": 1}],",
                "7680000, \"core:extensions\": {\"old\": \"optional\"}, \"core:sample_rate\": 7.68e6",
                "7680000, \"core:extensions\": [{\"name\": \"x\", \"version\": \"1\", \"optional\": true}]"
            })
    void forgivesSpellingsAndRounding(String rate) throws IOException {
        assertClean(write(PLAIN.replace("7680000", rate), FOUR));
    }

    @Test
    void skipsTheHeadersAndTrailerOfANonConformingDataset() throws IOException {
        Files.writeString(
                dir.resolve("a.sigmf-meta"),
                Bench.meta(
                        "ci8",
                        "'core:dataset': 'a.dat', 'core:trailing_bytes': 3, 'core:offset': 1000",
                        "{'core:sample_start': 1003, 'core:header_bytes': 1},"
                                + "{'core:sample_start': 1000, 'core:header_bytes': 3}"));
        Files.write(dir.resolve("a.dat"), Bench.bytes(99, 99, 99, 1, 2, 3, 4, 5, 6, 99, 7, 8, 99, 99, 99));
        assertClean("sigmf:" + dir.resolve("a"));
        assertClean("sigmf:" + dir.resolve("a.dat"));
    }

    @Test
    void findsGapsInTheGlobalIndex() throws IOException {
        String captures = "{'core:sample_start': 0, 'core:global_index': 500},"
                + "{'core:sample_start': 1, 'core:global_index': 501},"
                + "{'core:sample_start': 2, 'core:global_index': 512},"
                + "{'core:sample_start': 3, 'core:global_index': 0},"
                + "{'core:sample_start': 4, 'core:global_index': 900}";
        Bench.Heard heard = bench.replay(write(Bench.meta("ci8", "'core:offset': 7", captures), FOUR), 1);
        assertThat(heard.channel(0)).isEqualTo(FOUR_VALUES);
        assertThat(heard.gaps()).isEqualTo(Map.of(2L, 10L, 3L, Samples.UNKNOWN_GAP));
    }

    /** Headers and gaps anywhere, against buffers of any size. */
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 4096, 300_000})
    void randomLayoutsGiveTheSamplesThatWentIn(int capacity) throws IOException {
        SplittableRandom random = new SplittableRandom(capacity);
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        List<String> captures = new ArrayList<>();
        List<Float> values = new ArrayList<>();
        Map<Long, Long> gaps = new TreeMap<>();
        long lost = 0;
        for (int i = 0; i < 30; i++) {
            long start = values.size() / 2;
            int header = random.nextInt(3) == 0 ? random.nextInt(200_000) : random.nextInt(2);
            if (i > 0 && random.nextBoolean()) {
                gaps.put(start, random.nextLong(1, 1000));
                lost += gaps.get(start);
            }
            captures.add("{'core:sample_start': %s, 'core:global_index': %s, 'core:header_bytes': %s}"
                    .formatted(start, start + lost, header));
            data.write(new byte[header]);
            for (int left = 2 * random.nextInt(1, 5000); left > 0; left--) {
                int value = random.nextInt(-128, 128);
                data.write(value);
                values.add(value / 128f);
            }
        }
        String radio = write(Bench.meta("ci8", "", String.join(",", captures)), data.toByteArray());
        assertThat(bench.replay(radio, 1, capacity)).isEqualTo(new Bench.Heard(List.of(values), gaps));
    }

    @Test
    void aMissingGlobalIndexEqualsTheSampleStart() throws IOException {
        String captures = "{'core:sample_start': 0}, {'core:sample_start': 1, 'core:global_index': 11},"
                + "{'core:sample_start': 2}, {'core:sample_start': 3, 'core:global_index': 18}";
        assertThat(bench.replay(write(Bench.meta("ci8", "", captures), FOUR), 1).gaps())
                .isEqualTo(Map.of(1L, 10L, 2L, Samples.UNKNOWN_GAP, 3L, 15L));
    }

    @Test
    void refusesAnUnknownExtensionThatIsRequired() throws IOException {
        String needs = "'core:extensions': [{'name': 'packing', 'version': '1.0.0', 'optional': false}]";
        bench.assertRefused(write(Bench.meta("ci8", needs, ""), FOUR), 0, 1, "'packing'", "\"optional\" to true");
    }

    @Test
    void warnsOfWhatItHasToAssume() throws IOException {
        String meta = Bench.meta("ci8", "", "").replace("7680000", "null");
        assertThat(bench.replay(write(meta, Bench.bytes(1, 2, 3)), 1).channel(0))
                .isEqualTo(Bench.scaled(1, 2));
        assertThat(bench.warnings).hasSize(2);
        assertThat(String.join("\n", bench.warnings)).contains("no core:sample_rate", "7680000", "1 byte left out");
    }

    @Test
    void aWrongRateOrChannelCountNamesBothValues() throws IOException {
        String radio = write(Bench.meta("ci8", "'core:num_channels': 2", ""), FOUR);
        bench.assertRefused(radio, 0, 4, "2 channels", "4 receive antennas", "Set rx to 2");
        bench.rate = 3.84e6;
        bench.assertRefused(radio, 0, 2, "7680000", "3840000", "Set radio.sample_rate to 7680000");
        bench.rate = 7.681e6;
        bench.assertRefused(radio, 0, 1, "7680000", "7681000", "resample", "2 channels", "1 receive antenna");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "7680000 | \"7,68e6\" | a.sigmf-meta:1: core:sample_rate has '7,68e6'",
                "7680000 | 0 | core:sample_rate has '0'",
                "7680000 | NaN | core:sample_rate has 'NaN'",
                "7680000 | 1, \"core:sample_rate\": 2 | given twice",
                "7680000 | 1, \"core:num_channels\": 1e999999999 | from 1 to 1024",
                "7680000 | 1, \"core:num_channels\": 1.5 | whole number",
                "ci8 | ci12_le | 'ci12_le'",
                "core:datatype | other | no core:datatype",
                "start\": 0 | start\": -1 | a.sigmf-meta:2: core:sample_start",
                "7680000 | [1] | core:sample_rate has a list where SigMF has a single value",
                "[]} | [], \"captures\": [5]} | a.sigmf-meta:3: captures has '5' where SigMF has an object",
                "[]} | [], \"captures\": {}} | capture 2 has no core:sample_start",
                "[]} | [ | ends in the middle",
                "[]} | []} {} | more text after",
                "[]} | [oops]} | a.sigmf-meta:3: this is not JSON"
            })
    void namesTheFaultAndItsLine(String right, String wrong, String message) throws IOException {
        bench.assertRefused(write(PLAIN.replace(right, wrong), FOUR), 0, 1, message);
    }

    @Test
    void onlyWhatIsUsedCountsTowardsTheLimits() throws IOException {
        String text = "\": \"" + "x".repeat(1_100_000) + "\"";
        assertClean(write(PLAIN.replace("7680000", "7680000, \"x:y" + text), FOUR));
        bench.assertRefused(
                write(PLAIN.replace("7680000", "7680000, \"core:dataset" + text), FOUR), 0, 1, "exceeds a limit");
        String captures = "[], \"captures\": [" + "{},".repeat(2_000_001) + "]}";
        bench.assertRefused(write(PLAIN.replace("[]}", captures), FOUR), 0, 1, "more than 2000000 items");
    }

    @Test
    void refusesDeepNestingAndEmptyFiles() throws IOException {
        bench.assertRefused(write(PLAIN.replace("[]}", "[".repeat(100_000)), FOUR), 0, 1, "200 levels");
        bench.assertRefused(write("", FOUR), 0, 1, "empty");
    }

    @Test
    void saysWhichFileIsMissing() throws IOException {
        String radio = write(PLAIN, FOUR);
        bench.assertRefused(radio + "b", 0, 1, "ab.sigmf-meta", "That folder has a.sigmf-meta");
        Path bare = Files.move(dir.resolve("a.sigmf-data"), dir.resolve("b.sc16"));
        bench.assertRefused(radio, 0, 1, "a.sigmf-data, which is missing");
        bench.assertRefused("sigmf:" + bare, 0, 1, "raw:TYPE:" + bare);
        Files.writeString(dir.resolve("a.sigmf-meta"), Bench.meta("ci8", "'core:metadata_only': true", ""));
        bench.assertRefused(radio, 0, 1, "core:metadata_only");
    }
}
