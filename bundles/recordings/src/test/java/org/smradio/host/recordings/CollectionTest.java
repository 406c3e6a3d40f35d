package org.smradio.host.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CollectionTest {
    private final Bench bench = new Bench();

    @TempDir
    Path dir;

    private String collection(String streams) throws IOException {
        Files.writeString(
                dir.resolve("all.sigmf-collection"),
                ("{'collection': {'core:version': '1.2.0', 'core:streams': [" + streams + "]}}").replace('\'', '"'));
        return "sigmf:" + dir.resolve("all");
    }

    @Test
    void mixesTypesAndChannelCountsInTheOrderListed() throws IOException {
        Bench.foreign(dir.resolve("a"), Bench.meta("ci8", "'core:num_channels': 2", ""), Bench.bytes(1, 2, 3, 4));
        Bench.foreign(dir.resolve("b"), Bench.meta("ci16_be", "", ""), Bench.bytes(5, 0, 6, 0));
        List<List<Float>> expected = List.of(Bench.scaled(5, 6), Bench.scaled(1, 2), Bench.scaled(3, 4));
        String radio = collection("{'hash': '00', 'name': 'b'}, ['a.sigmf-meta', '00']");
        assertThat(bench.replay(radio, 3).values()).isEqualTo(expected);
        assertThat(bench.replay("sigmf:" + dir.resolve("b") + "," + dir.resolve("a"), 3)
                        .values())
                .isEqualTo(expected);
        assertThat(bench.warnings).isEmpty();
        bench.assertRefused(radio, 0, 2, "3 channels", "2 receive antennas");
    }

    @Test
    void antennasStayTogetherWhenEachLostOtherSamples() throws IOException {
        Bench.foreign(
                dir.resolve("a"),
                Bench.meta("ri8", "", "{'core:sample_start': 0}, {'core:sample_start': 2, 'core:global_index': 4}"),
                Bench.bytes(0, 1, 4, 5, 6, 7));
        Bench.foreign(
                dir.resolve("b"),
                Bench.meta("ri8", "", "{'core:sample_start': 0}, {'core:sample_start': 3, 'core:global_index': 6}"),
                Bench.bytes(0, 1, 2, 6, 7));
        Bench.Heard heard = bench.replay(collection("['a', ''], ['b', '']"), 2);
        assertThat(heard.values()).containsOnly(Bench.scaled(0, 0, 1, 0, 6, 0, 7, 0));
        assertThat(heard.gaps()).isEqualTo(Map.of(2L, 4L));
    }

    @Test
    void namesTheMemberThatIsWrong() throws IOException {
        Bench.foreign(dir.resolve("a"), Bench.meta("ci8", "", ""), Bench.bytes(1, 2));
        Bench.foreign(dir.resolve("b"), Bench.meta("ci8", "", "").replace("7680000", "1e6"), Bench.bytes(1, 2));
        bench.assertRefused(collection("'a', 'b'"), 0, 2, "b.sigmf-meta has 1000000", "7680000");
        bench.assertRefused(collection("'a', 'c'"), 0, 2, "c.sigmf-meta");
        bench.assertRefused(collection(""), 0, 2, "names no recordings");
    }
}
