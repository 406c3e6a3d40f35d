package org.smradio.plugins.codes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.api.signal.Batches.LANES;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.stage.Code;
import org.smradio.plugins.codes.LdpcDecoding.Algorithm;
import org.smradio.plugins.codes.LdpcDecoding.Schedule;

class MatrixCodeTest {
    private static final int[][] HAMMING_CHECKS = {{0, 1, 3, 4}, {0, 2, 3, 5}, {1, 2, 3, 6}};
    private static final String HAMMING =
            "7 3\n3 4\n2 2 2 3 1 1 1\n4 4 4\n1 2 0\n1 3 0\n2 3 0\n1 2 3\n1 0 0\n2 0 0\n3 0 0\n1 2 4 5\n1 3 4 6\n2 3 4 7\n";

    private final SplittableRandom random = new SplittableRandom(1);
    private final LdpcPlugin plugin = new LdpcPlugin();

    @TempDir
    Path folder;

    private Settings saved(String text) throws IOException {
        Path path = Files.writeString(folder.resolve("h.alist"), text);
        return Settings.NONE.with(LdpcPlugin.FILE, new DataFile("h.alist", path, "" + text.hashCode()));
    }

    private Code build(Settings given) {
        return plugin.create(Codes.CONTEXT, plugin.complete(Codes.CONTEXT, given));
    }

    private Support check(Settings given) {
        return plugin.supports(Codes.CONTEXT, plugin.complete(Codes.CONTEXT, given));
    }

    private static String alist(int[][] rows, int n) {
        int[][] columns = Alist.transpose(rows, n);
        Stream<int[]> head = Stream.of(new int[] {n, rows.length}, new int[] {n, n}, weights(columns), weights(rows));
        Stream<int[]> lists = Stream.concat(Stream.of(columns), Stream.of(rows))
                .map(list -> IntStream.of(list).map(place -> place + 1).toArray());
        return Stream.concat(head, lists)
                .map(Arrays::toString)
                .collect(Collectors.joining("\n"))
                .replaceAll("[\\[\\],]", "");
    }

    private static int[] weights(int[][] lists) {
        return Stream.of(lists).mapToInt(list -> list.length).toArray();
    }

    private static int rank(int[][] rows, int firstColumn) {
        List<BigInteger> basis = new ArrayList<>();
        for (int[] row : rows) {
            BigInteger rest = IntStream.of(row)
                    .mapToObj(BigInteger.ONE::shiftLeft)
                    .reduce(BigInteger.ZERO, BigInteger::or)
                    .shiftRight(firstColumn);
            for (BigInteger known : basis) {
                rest = rest.min(rest.xor(known));
            }
            if (rest.signum() != 0) {
                basis.add(rest);
            }
        }
        return basis.size();
    }

    /** Returns the codewords. */
    private byte[] assertEncodes(Code code, int[][] rows, BitBatch information) {
        BitBatch coded = Codes.encode(code, information);
        for (int[] row : rows) {
            int parity = 0;
            for (int at = 0; at < row.length * LANES; at++) {
                parity ^= coded.bits()[row[at / LANES] * LANES + at % LANES] << at % LANES;
            }
            assertThat(parity).isZero();
        }
        assertThat(Codes.decode(code, Codes.noiseless(coded, 9)).bits()).isEqualTo(information.bits());
        return coded.bits();
    }

    @Test
    void anyMatrixGivesNLessItsRankInformationBitsAndTheyComeFirstIfTheyCan() throws IOException {
        int deficient = 0;
        int systematic = 0;
        for (int round = 0; round < 100; round++) {
            int n = random.nextInt(2, round % 10 == 0 ? 160 : 30);
            double density = random.nextDouble(0.05, 0.6);
            int[][] rows = Stream.generate(() -> IntStream.range(0, n)
                            .filter(bit -> random.nextDouble() < density)
                            .toArray())
                    .limit(random.nextInt(1, n + 4))
                    .toArray(int[][]::new);
            int k = n - rank(rows, 0);
            Settings settings = saved(alist(rows, n))
                    .with(LdpcPlugin.TRANSPOSED, false)
                    .with(LdpcPlugin.DECODER, Algorithm.MIN_SUM);
            if (k == 0 || k == n) {
                assertThatThrownBy(() -> build(settings)).hasMessageContaining("the rank " + (n - k));
                continue;
            }
            Code code = build(settings);
            assertThat(code.informationBits()).isEqualTo(k);
            assertEncodes(code, rows, Codes.randomBits(random, k));
            BitBatch information = Codes.randomBits(random, k);
            byte[] coded = assertEncodes(code, rows, information);
            deficient += n - k < rows.length ? 1 : 0;
            if (rank(rows, k) == rows.length) {
                systematic++;
                assertThat(coded).startsWith(information.bits());
            }
        }
        assertThat(Math.min(deficient, systematic)).isGreaterThan(10);
    }

    /** With more effort it has the length of DVB-S2, but no structure. */
    @Test
    void aLongRandomCodeIsEncoded() {
        int n = Integer.getInteger("smradio.effort", 1) > 1 ? 64_800 : 2000;
        int[][] columns = Stream.generate(
                        () -> random.ints(0, n / 2).distinct().limit(3).toArray())
                .limit(n)
                .toArray(int[][]::new);
        int[][] rows = Alist.transpose(columns, n / 2);
        Code code = new MatrixCode(
                MatrixCode.Definition.of(rows, n), new LdpcDecoding(Algorithm.RESCALING, Schedule.LAYERED, 5));
        assertEncodes(code, rows, Codes.randomBits(random, code.informationBits()));
    }

    /** Uncoded, 64 bits at this Eb/N0 would be wrong in 55 % of the words. */
    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void tannersCodeHas64BitsAndCorrectsErrors(Algorithm decoder) throws IOException {
        Settings given = saved(Files.readString(Path.of("../../experiments/examples/tanner-155-64.alist")));
        Settings complete = plugin.complete(Codes.CONTEXT, given.with(LdpcPlugin.DECODER, decoder));
        assertThat(complete.get(LdpcPlugin.K)).isEqualTo(64);
        assertThat(complete.get(LdpcPlugin.RATE)).isEqualTo(new Value.Fraction(64, 155));
        assertThat(check(complete)).isEqualTo(Support.yes());
        assertThat(new Awgn(build(complete), 4).count(1000).bler()).isLessThan(0.005);
    }

    static Stream<String> spellings() {
        return Stream.of(
                HAMMING,
                "\uFEFF" + HAMMING.replace("\n", " \r\n\r\n"),
                "Hamming (7, 4)\n# 2 4\n"
                        + HAMMING.replace("4 4 4", "4 4 4 % rows").strip(),
                HAMMING.replace(" 0", "").replace(' ', '\t'),
                HAMMING.substring(0, HAMMING.indexOf("1 2 4 5")),
                HAMMING.replace(' ', ';').replace("\n", ";;\n"),
                HAMMING.replace("2 2 2 3 ", "2 2 2 3\n").replace("1 2 4 5", "5 4 2 1"),
                HAMMING.replaceAll("\\d", "$0.000000e+00"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void aFileIsReadAsPeopleSaveIt(String text) throws IOException {
        assertThat(Alist.read(saved(text).get(LdpcPlugin.FILE)).rows()).isDeepEqualTo(HAMMING_CHECKS);
    }

    @ParameterizedTest
    @CsvSource({
        "7 3,7 3 4,1,starts with 2 numbers",
        "7 3,700000 3,1,limit for each is 100000",
        "7 3,3 7,3,'3 columns, but this line has 7 weights'",
        "3 4,3,2,largest weights",
        "2 2 2 3,2 2 2 9,3,weight 9",
        "4 4 4,4 4 3,4,add up to 11",
        "1 3 0,0 2 0,6,Count indices from 1",
        "1 3 0,1 4 0,6,'index 4, but has only 3'",
        "1 3 0,3 3 0,6,index 3 twice",
        "1 3 0,1 -3 0,6,\"-3\"",
        "1 3 0,1 2.5 0,6,\"2.5\"",
        "1 3 4 6,1 3 4 7,13,row 2 does not have",
        "2 3 4 7,'',14,ends before the list of row 3",
        "2 3 4 7,2 3 4 7|1,15,follow the last row"
    })
    void aFaultNamesItsLine(String right, String wrong, int line, String cause) throws IOException {
        Settings settings = saved(HAMMING.replaceFirst(right, wrong.replace('|', '\n')));
        assertThatThrownBy(() -> build(settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("h.alist:" + line + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void moreRowsThanColumnsAreAmbiguous() throws IOException {
        Settings settings = saved(alist(Alist.transpose(HAMMING_CHECKS, 7), 3));
        assertThatThrownBy(() -> build(settings)).hasMessageContaining("transposed: true if a codeword has 7 bits");
        assertEncodes(build(settings.with(LdpcPlugin.TRANSPOSED, true)), HAMMING_CHECKS, Codes.randomBits(random, 4));
    }

    @Test
    void settingsThatContradictTheMatrixAreRefused() throws IOException {
        Settings file = saved(HAMMING);
        assertThat(check(file.with(LdpcPlugin.K, 5)).key()).isEqualTo("k");
        assertThat(check(file.with(LdpcPlugin.RATE, new Value.Fraction(1, 2))).reason())
                .contains("4/7", "1/2");
        assertThat(check(file.with(LdpcPlugin.SCHEDULE, Schedule.FLOODING)).key())
                .isEqualTo("schedule");
        assertThat(check(Settings.NONE.with(LdpcPlugin.TRANSPOSED, true)).key()).isEqualTo("transposed");
    }

    @Test
    void aHeavyColumnNeedsATextbookDecoder() throws IOException {
        int[][] rows =
                IntStream.range(1, 40).mapToObj(bit -> new int[] {0, bit}).toArray(int[][]::new);
        Settings file = saved(alist(rows, 40));
        assertThat(check(file).fix()).contains("sum-product");
        assertEncodes(build(file.with(LdpcPlugin.DECODER, Algorithm.SUM_PRODUCT)), rows, Codes.randomBits(random, 1));
    }
}
