package org.smradio.plugins.codes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.Value;

/** The two base graphs of TS 38.212, and the standard's rules for choosing a graph and a lifting size Z. */
enum BaseGraph {
    ONE("base-graph-1.txt", 22),
    TWO("base-graph-2.txt", 10);

    /** A Z × Z block in which check z has bit (z + shift) mod Z of the column. */
    record Block(int column, int shift) {}

    private static final int LARGEST_LIFTING = 384;
    private static final int LARGEST_ODD_FACTOR = 15;

    private final String table;
    private final int informationColumns;

    BaseGraph(String table, int informationColumns) {
        this.table = table;
        this.informationColumns = informationColumns;
    }

    /** Section 7.2.2. */
    static BaseGraph choose(int k, Value.Fraction rate) {
        return k <= 292 || (k <= 3824 && rate.value() <= 0.67) || rate.value() <= 0.25 ? TWO : ONE;
    }

    int informationColumns() {
        return informationColumns;
    }

    int largestK() {
        return informationColumns * LARGEST_LIFTING;
    }

    /** Section 5.2.2: the least Z = a·2^j, with a ≤ 15, at which k bits fit the columns in use. */
    int lifting(int k) {
        int columns = this == ONE || k > 640 ? informationColumns : k > 560 ? 9 : k > 192 ? 8 : 6;
        return IntStream.rangeClosed(2, LARGEST_LIFTING)
                .filter(z -> oddFactor(z) <= LARGEST_ODD_FACTOR && z * columns >= k)
                .findFirst()
                .orElseThrow();
    }

    private static int oddFactor(int z) {
        return z >> Integer.numberOfTrailingZeros(z);
    }

    /** The blocks of each row, from left to right. */
    List<List<Block>> rows(int z) {
        try (InputStream in = BaseGraph.class.getResourceAsStream(table)) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> Arrays.stream(line.split(" "))
                            .map(entry -> block(entry, z))
                            .toList())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The lifting sets of table 5.3.2-1 go by Z's odd factor: 1, 3, …, 15. */
    private static Block block(String entry, int z) {
        String[] numbers = entry.split("[:,]", -1);
        int set = numbers.length == 2 ? 0 : oddFactor(z) / 2;
        return new Block(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1 + set]) % z);
    }
}
