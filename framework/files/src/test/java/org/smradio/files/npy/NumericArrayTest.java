package org.smradio.files.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;

/** The files are NumPy's and SciPy's own, from {@code make_fixtures.py}. */
class NumericArrayTest {
    @TempDir
    Path folder;

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = NumericArrayTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    /** Under a name that does not tell the format. */
    private NumericArray open(byte[] bytes, String variable) throws IOException {
        return NumericArray.open(
                new DataFile("h.dat", Files.write(folder.resolve("h.dat"), bytes), ""), Optional.ofNullable(variable));
    }

    private static double[] values(NumericArray array) {
        DoubleStream.Builder triples = DoubleStream.builder();
        array.forEach((position, re, im) -> {
            array.requireFinite(position, re, im);
            triples.add(position).add(re).add(im);
        });
        return triples.build().toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "c8-little-c.npy,",
        "one.npz,",
        "several.npz, H",
        "one.mat,",
        "several.mat, H",
        "several.mat, run.csi.H",
        "several.mat, run"
    })
    void everyFormatGivesTheSameValues(String name, String variable) throws IOException {
        NumericArray array = open(fixture(name), variable);
        double[] triples = values(array);

        assertThat(array.shape()).containsExactly(2, 3, 4);
        assertThat(array.isComplex()).isTrue();
        assertThat(IntStream.range(0, triples.length / 3)
                        .map(i -> (int) triples[3 * i])
                        .sorted())
                .isEqualTo(IntStream.range(0, 24).boxed().toList());
        for (int i = 0; i < triples.length; i += 3) {
            assertThat(triples[i + 1]).isEqualTo(triples[i] - 5);
            assertThat(triples[i + 2]).isEqualTo(0.25 * triples[i]);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "several.npz | | several variables | f (2, 3, 4), H (2, 3, 4)",
                "several.npz | h | no variable h | H (2, 3, 4)",
                "one.npz | note | variable note | <U3",
                "several.mat | | several variables | run (struct)",
                "several.mat | run.H | no variable run.H | run.csi.H (2, 3, 4)",
                "several.mat | H.re | not a struct | Set variable to H",
                "several.mat | cells | class cell | cat",
                "several.mat | gap | gap(1, 3) is NaN | isfinite",
                "f8.npy | H | no name | Remove variable"
            })
    void aWrongChoiceIsToldWithTheRightOnes(String name, String variable, String cause, String fix) {
        assertThatThrownBy(() -> values(open(fixture(name), variable)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("h.dat")
                .hasMessageContainingAll(cause, fix);
    }

    @ParameterizedTest
    @CsvSource({"MATLAB 7.3 MAT-file, version 7.3", "# Created by Octave 9, not a binary"})
    void otherMatFilesAreToldHowToBeSaved(String start, String cause) {
        assertThatThrownBy(() -> open(start.getBytes(StandardCharsets.US_ASCII), null))
                .hasMessageContainingAll(cause, "'-v7'");
    }

    /** An uncompressed MATLAB file has no checksum, so only its structure can be checked. */
    @ParameterizedTest
    @CsvSource({"several.npz, H, true", "one.npz, H, true", "several.mat, run.csi.H, true", "one.mat, H, false"})
    void aDamagedFileGivesTheSameValuesOrAMessage(String name, String variable, boolean checksum) throws IOException {
        byte[] clean = fixture(name);
        double[] expected = values(open(clean, variable));
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 40 * Integer.getInteger("smradio.effort", 1); trial++) {
            byte[] bytes = Arrays.copyOf(clean, trial % 5 == 0 ? random.nextInt(1, clean.length) : clean.length);
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                double[] read = values(open(bytes, variable));
                assertThat(!checksum || Arrays.equals(read, expected))
                        .as("trial " + trial)
                        .isTrue();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith("h.dat").doesNotContainPattern("\\w(Exception|Error)\\b|null");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }
}
