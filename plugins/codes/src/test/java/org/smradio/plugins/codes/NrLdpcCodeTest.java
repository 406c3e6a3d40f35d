package org.smradio.plugins.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.smradio.api.Value;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.stage.Code;
import org.smradio.plugins.codes.BaseGraph.Block;
import org.smradio.plugins.codes.LdpcDecoding.Algorithm;
import org.smradio.plugins.codes.LdpcDecoding.Schedule;

class NrLdpcCodeTest {
    /** TS 38.212, table 5.3.2-1. */
    private static final int[][] LIFTING_SETS = {
        {2, 4, 8, 16, 32, 64, 128, 256},
        {3, 6, 12, 24, 48, 96, 192, 384},
        {5, 10, 20, 40, 80, 160, 320},
        {7, 14, 28, 56, 112, 224},
        {9, 18, 36, 72, 144, 288},
        {11, 22, 44, 88, 176, 352},
        {13, 26, 52, 104, 208},
        {15, 30, 60, 120, 240}
    };

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({
        "12,24,TWO,2",
        "128,256,TWO,22",
        "192,384,TWO,32",
        "193,386,TWO,26",
        "292,320,TWO,40",
        "293,320,ONE,14",
        "500,1000,TWO,64",
        "560,1120,TWO,72",
        "576,1152,TWO,64",
        "640,1280,TWO,72",
        "641,1282,TWO,72",
        "670,1000,TWO,72",
        "671,1000,ONE,32",
        "1000,2000,TWO,104",
        "3824,7648,TWO,384",
        "3825,7650,ONE,176",
        "3840,15360,TWO,384",
        "8000,16000,ONE,384"
    })
    void choosesTheGraphAndLiftingOfTheStandard(int k, int n, BaseGraph graph, int z) {
        assertThat(BaseGraph.choose(k, new Value.Fraction(k, n))).isEqualTo(graph);
        assertThat(graph.lifting(k)).isEqualTo(z);
    }

    @ParameterizedTest
    @EnumSource(BaseGraph.class)
    void theTablesEqualTheirSource(BaseGraph graph) throws IOException {
        List<String> source = Codes.outsideRows("3gpp/ldpc-base-graph-" + (graph == BaseGraph.ONE ? 1 : 2) + ".csv");
        for (int set = 0; set < LIFTING_SETS.length; set++) {
            for (int z : LIFTING_SETS[set]) {
                List<List<Block>> rows = new ArrayList<>();
                for (String line : source) {
                    int[] entry = Arrays.stream(line.split(","))
                            .mapToInt(Integer::parseInt)
                            .toArray();
                    if (entry[0] == rows.size()) {
                        rows.add(new ArrayList<>());
                    }
                    rows.get(entry[0]).add(new Block(entry[1], entry[2 + set] % z));
                }
                assertThat(graph.rows(z)).isEqualTo(rows);
            }
        }
    }

    /** Rebuilds the standard's whole word, with its fillers, from the bits that are sent. */
    @ParameterizedTest
    @CsvSource({"ONE,22,68,316", "TWO,10,52,197"})
    void everyCodewordMeetsItsChecksAtEveryLiftingSize(BaseGraph graph, int systematic, int columns, int blocks) {
        for (int z : Arrays.stream(LIFTING_SETS).flatMapToInt(IntStream::of).toArray()) {
            int k = IntStream.iterate(systematic * z - z % 3, bits -> bits > 0, bits -> bits - 1)
                    .filter(bits -> graph.lifting(bits) == z)
                    .findFirst()
                    .orElseThrow();
            int[] buffer = IntStream.range(2 * z, columns * z)
                    .filter(bit -> bit < k || bit >= systematic * z)
                    .toArray();
            BitBatch information = Codes.randomBits(random, k);
            byte[] sent = Codes.encode(
                            new NrLdpcCode(
                                    graph,
                                    k,
                                    buffer.length,
                                    new LdpcDecoding(Algorithm.RESCALING, Schedule.LAYERED, 1)),
                            information)
                    .bits();
            byte[] word = new byte[columns * z * LANES];
            System.arraycopy(information.bits(), 0, word, 0, 2 * z * LANES);
            for (int i = 0; i < buffer.length; i++) {
                System.arraycopy(sent, i * LANES, word, buffer[i] * LANES, LANES);
            }
            assertThat(Arrays.mismatch(word, information.bits())).isEqualTo(k * LANES);
            assertThat(graph.rows(z).stream().mapToInt(List::size).sum()).isEqualTo(blocks);
            assertThat(graph.rows(z)).as("Z = %d", z).allMatch(row -> sumsToZero(row, z, word));
        }
    }

    private static boolean sumsToZero(List<Block> row, int z, byte[] word) {
        byte[] sum = new byte[z * LANES];
        for (Block block : row) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] ^= word[block.column() * sum.length + (i + block.shift() * LANES) % sum.length];
            }
        }
        return Arrays.equals(sum, new byte[sum.length]);
    }

    @Test
    void everyRateReadsTheSameCircularBuffer() {
        int k = 100;
        int buffer = 50 * 18 - (10 * 18 - k);
        BitBatch information = Codes.randomBits(random, k);
        byte[] whole = Codes.encode(Codes.ldpc(k, buffer), information).bits();
        for (int n : new int[] {118, 137, 200, buffer - 1, buffer + 1, 2000}) {
            byte[] sent = Codes.encode(Codes.ldpc(k, n), information).bits();
            assertThat(sent).hasSize(n * LANES);
            assertThat(IntStream.range(0, sent.length).filter(i -> sent[i] != whole[i % whole.length]))
                    .isEmpty();
        }
    }

    /** At equal Eb/N0, sending the whole buffer three times changes nothing. */
    @Test
    void repetitionsAddUp() {
        Code once = Codes.ldpc(100, 820);
        Code thrice = Codes.ldpc(100, 3 * 820);
        assertThat(new Awgn(thrice, 1).count(2000).bler()
                        / new Awgn(once, 1).count(2000).bler())
                .isBetween(0.75, 1.33);
    }
}
