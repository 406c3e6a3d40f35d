package org.smradio.plugins.baselines.codebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Settings;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.view.PerUseView;

class CodebookTest {
    private static final String CLEAN = "1+2j,0.5\n-1j,3\n";
    private static final List<Complex> QPSK =
            List.of(Complex.ONE, new Complex(0, 1), new Complex(0, -1), new Complex(-1, 0));
    private static final Settings SPATIAL = Settings.NONE.with(CodebookPlugin.ROWS, CodebookPlugin.RowKind.SPATIAL);

    private final CodebookPlugin plugin = new CodebookPlugin();

    @TempDir
    Path folder;

    private Alphabet read(byte[] bytes, String name, int tx, Settings settings) throws IOException {
        DataFile file = new DataFile(name, Files.write(folder.resolve(name), bytes), "" + Arrays.hashCode(bytes));
        PrecoderContext context = new PrecoderContext(
                new Antennas(tx, 1), Constellation.of(QPSK), new Numerology(1, 0, 1, 1e6), PerUseView.class);
        return plugin.create(context, settings.with(CodebookPlugin.FILE, file)).alphabet();
    }

    private Alphabet read(String text, Settings settings) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8), "c.csv", 2, settings);
    }

    private static byte[] npy(String shape, double... data) {
        byte[] header = ("{'descr': '>c16', 'fortran_order': False, 'shape': (" + shape + ")}")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length + Double.BYTES * data.length);
        bytes.put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length, 0});
        bytes.put(header).asDoubleBuffer().put(data);
        return bytes.array();
    }

    private static void assertClean(Alphabet alphabet) {
        List<Complex> expected = List.of(new Complex(1, 2), new Complex(0.5, 0), new Complex(0, -1), new Complex(3, 0));
        assertThat(alphabet.spatial().rows()).isEqualTo(2);
        for (int i = 0; i < 4; i++) {
            Complex atUnitEnergy = expected.get(i).times(1 / Math.sqrt(15.25 / 2));
            assertThat(alphabet.spatial().get(i / 2, i % 2).minus(atUnitEnergy).power())
                    .isLessThan(1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                " (1.000e+00+2.000e+00j)  (5.000e-01+0.000e+00j)\n (0.000e+00+-1.000e+00j)  (3.000e+00+0.000e+00j)",
                "   1.0000 + 2.0000i   0.5000 + 0.0000i\n   0.0000 - 1.0000i   3.0000 + 0.0000i\n",
                "1 + 2i, .5\r\n-i, +3.\r\n",
                "1+j2,\t5E-1\r\u2212j,\t3",
                "2*I+1|0.5\n-1*i|3",
                "[1+2i, 0.5;\n -1i, 3];",
                "[[1.+2.j 0.5+0.j]\n [-0.-1.j 3.+0.j]]",
                "1+2i;0,5\n-i;3\n;\n",
                "1+2i\t0,5\n-i\t3\n",
                "\"1+2i\",\"0,5\"\n\"-i\",\"3\"\n",
                "sep=;\nMy codebook, 2 rows\n\n;Antenna 1;Antenna 2;\n;1+2i;0.5;\n;;;\n;-i;3;\n",
                "# two vectors\n1+2j,0.5 # first\n\n% second\n-1j,3\n",
                ",0,1\n0,(1+2j),(0.5+0j)\n1,-1j,(3+0j)\n",
                "0,1\n(1+2j),(0.5+0j)\n-1j,(3+0j)\n",
                "label,a,b\n1,1+2j,0.5\n2,-1j,3\n",
                "label,a,b\n1.000e+00,1+2j,0.5\n2.000e+00,-1j,3\n",
                "tx2,tx1,note\n0.5,1+2j\n3,-1j,the last\n",
                "im1,re1,im0,re0,label\n0,0.5,2,1,0\n0,3,-1,0,1\n",
                "re0,im0,re1,im1\n1,2,0.5,0\n0,-1,3,0\n",
                "# I0 Q0 I1 Q1\n1 2 0.5 0\n0 -1 3 0\n",
                "Real(x1);Real(x2);Imag(x1);Imag(x2)\n1;0,5;2;0\n0;3;-1;0\n",
                "1e300+2e300j,5e299\n-1e300j,3e300"
            })
    void aTableAsPeopleSaveItGivesTheSameVectors(String text) throws IOException {
        assertClean(read(text, Settings.NONE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingIsReadByItsMark(String charset) throws IOException {
        assertClean(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset)), "c.txt", 2, Settings.NONE));
    }

    @Test
    void theParameterSaysHowUnnamedPartsAreArranged() throws IOException {
        assertClean(read("1,2,0.5,0\n0,-1,3,0", Settings.NONE.with(CodebookPlugin.COLUMNS, Table.Columns.PAIRS)));
        assertClean(read("1,0.5,2,0\n0,3,-1,0", Settings.NONE.with(CodebookPlugin.COLUMNS, Table.Columns.HALVES)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tx0_t0,tx0_t1,tx1_t0,tx1_t1\n1,3,2,4\n-1,-3,-2,-4",
                "Slot 2 Antenna 1,Slot 2 Antenna 2,Slot 1 Antenna 2,Slot 1 Antenna 1\n3,4,2,1\n-3,-4,-2,-1"
            })
    void theHeaderOfAGroupSaysWhichNumberIsTheAntenna(String text) throws IOException {
        ComplexTable vectors =
                read(text, Settings.NONE.with(CodebookPlugin.GROUP, 2)).spatial();
        for (int entry = 0; entry < 4; entry++) {
            assertThat(vectors.re(0, entry) / vectors.re(0, 0)).isCloseTo(entry + 1f, within(1e-5f));
        }
    }

    @Test
    void aGroupsHeaderThatDoesNotMarkTheAntennaIsRefused() {
        assertThatThrownBy(() ->
                        read("x1_1,x1_2,x2_1,x2_2\n1,2,3,4\n-1,-2,-3,-4", Settings.NONE.with(CodebookPlugin.GROUP, 2)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(":1", "either could be the antenna's", "tx1_t2");
    }

    @Test
    void onlySpatialRowsTakeTheModulation() throws IOException {
        assertThat(read(CLEAN, Settings.NONE).bitsPerUse()).isEqualTo(1);
        assertThat(read(CLEAN, SPATIAL).bitsPerUse()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                "a,b~1,0~0,1~~1,1~1.0,0 @ c.csv:6: row 0 (line 2) and row 3 (line 6) are the same vector",
                "1,0~0,1~1,1 @ has 3 rows, but labels of whole bits need a power of two",
                "0,1~1,0~1,1 @ If line 1 only numbers the columns",
                "l,0~0,1~1,1~1,j @ Line 1 was taken as a header",
                "1,0,j~0,1,j @ save the transpose",
                "1~2~3~4 @ c.csv:1: the table has 1 column, but tx is 2",
                "1,0,0,0~0,1,0,0 @ columns to pairs",
                "NaN,0~0,1 @ c.csv:1: value 1 of this line is \"NaN\", which is not finite",
                "1,0~0,1e999 @ c.csv:2: value 2 of this line is \"1e999\", which is not finite",
                "1,0~#DIV/0!,1 @ \"#DIV/0!\", which is not a number",
                "1,0~50%,1 @ \"50%\", which is not a number",
                "1,0~1+2,1 @ \"1+2\", which is not a number",
                "1,0~1 2j,1 @ \"1 2j\", which is not a number",
                "1,0~0,\"1 @ c.csv:2: a quoted cell is not closed",
                "1,0~,1 @ c.csv:2: value 1 of this line is empty",
                "1,0~0,5,1 @ c.csv:2: this line has 3 cells, but line 1 has 2",
                "1,5;0~0;1.5 @ the same decimal mark",
                "\"1,000\",0~0,500 @ or a thousands separator",
                "label,a,b~0,1,0~2,0,1 @ c.csv:3: the column of labels has \"2\" where 1 is due",
                "re,im,re,x~1,0,0,0~0,1,0,0 @ c.csv:1: the header names 2 real and 1 imaginary parts",
                "1,0~(0.5),1 @ way to write a negative one",
                "label,a,b~0,1,0~1,0,1,2 @ c.csv:3: this line has 4 cells",
                "magnitude,phase~1,0~1,180 @ magnitudes or phases",
                "re,im~1,0~0,1 @ Set tx to 1",
                "0,0~0,0 @ every value is zero",
                "only words @ no row of numbers"
            })
    void aFaultyOrAmbiguousTableIsRefusedWithItsPlace(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'), Settings.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("c.csv")
                .hasMessageContaining(message);
    }

    @Test
    void rowsThatCollideOnlyAfterMultiplicationAreNamed() throws IOException {
        String turned = "0.7071,1\n0.70711j,j";

        assertThat(read(turned, Settings.NONE).bitsPerUse()).isEqualTo(1);
        assertThatThrownBy(() -> read(turned, SPATIAL))
                .hasMessageContaining("row 0 (line 1) and row 1 (line 2) send the same vector");
        assertThatThrownBy(() -> read("1,0\n0,0", SPATIAL)).hasMessageContaining("row 1 (line 2) is zero");
    }

    @Test
    void anArrayIsReadAndItsFaultsAreNamed() throws IOException {
        assertClean(read(npy("2, 2", 1, 2, 0.5, 0, 0, -1, 3, 0), "c.npy", 2, Settings.NONE));
        assertThat(read(npy("2,", 1, 0, 0, 1), "c.dat", 1, Settings.NONE).bitsPerUse())
                .isEqualTo(1);
        assertThatThrownBy(() -> read(npy("2, 1", 1, 0, 0, Double.NaN), "c.npy", 1, Settings.NONE))
                .hasMessageStartingWith("c.npy: the value at [1, 0] is NaN.");
        assertThatThrownBy(() -> read(npy("2, 1", 1, 0, 1, 0), "c.npy", 1, Settings.NONE))
                .hasMessageStartingWith("c.npy: row 0 and row 1 are the same");
        assertThatThrownBy(() -> read(npy("1, 1, 2", 1, 0, 1, 0), "c.npy", 1, Settings.NONE))
                .hasMessageContaining("c[..., 0] + 1j * c[..., 1]");
    }

    @Test
    void theLargestTableIsReadAndALargerOneRefused() throws IOException {
        String largest = IntStream.range(0, Table.MAX_ROWS)
                .mapToObj(row -> (row % 256 - 127) + "," + (row / 256 - 127) + "j\n")
                .collect(Collectors.joining());

        assertThat(read(largest, Settings.NONE).bitsPerUse()).isEqualTo(16);
        assertThatThrownBy(() -> read(largest + largest, Settings.NONE)).hasMessageContaining("limit is 65536 rows");
        assertThatThrownBy(() -> read("1".repeat(300_000), Settings.NONE)).hasMessageContaining("100000 characters");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String marks = "01.,;\t \n\"'()[]+-ije#|a\0";
        int refused = 0;
        for (int round = 0; round < 500; round++) {
            StringBuilder text = new StringBuilder(round % 2 == 0 ? CLEAN : "label,re,im\n0,1,0\n1,0,1");
            for (int edit = random.nextInt(8); edit >= 0; edit--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(at, at + random.nextInt(5), "" + marks.charAt(random.nextInt(marks.length())));
            }
            try {
                assertThat(read(text.toString(), Settings.NONE).antennas()).isEqualTo(2);
            } catch (BadInputException e) {
                assertThat(e.problem()).startsWith("c.csv");
                refused++;
            }
        }
        assertThat(refused).isBetween(250, 499);
    }
}
