package org.smradio.files.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.smradio.files.npy.NpyFiles.complex128;
import static org.smradio.files.npy.NpyFiles.fixture;
import static org.smradio.files.npy.NpyFiles.open;
import static org.smradio.files.npy.NpyFiles.withHeader;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;

class FaultyNpyFileTest {
    @TempDir
    Path folder;

    private static void assertRefused(ThrowingCallable reading, String... words) {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(reading)
                .withMessageStartingWith("h.npy: ")
                .withMessageContainingAll(words);
    }

    private void assertRefused(byte[] bytes, String... words) {
        assertRefused(() -> readAll(open(folder, bytes)), words);
    }

    private static void readAll(NpyFile file) {
        file.forEach(file::requireFinite);
    }

    private static byte[] latin1(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    @Test
    void aFileCutAtAnyByteSaysHowLongItIsAndShouldBe() throws IOException {
        byte[] whole = fixture("c8-little-c");

        assertRefused(new byte[0], "empty", "numpy.save");
        for (int length = 1; length < whole.length; length++) {
            String expected = length < 10
                    ? "header"
                    : length < 128 ? "header: expected at least 128 bytes" : "data: expected 320 bytes";
            assertRefused(Arrays.copyOf(whole, length), "truncated in its " + expected, "it has " + length + ".");
        }
    }

    @Test
    void aSecondArrayInTheFileIsNotDroppedSilently() throws IOException {
        assertRefused(Arrays.copyOf(fixture("c8-little-c"), 640), "expected 320", "has 640", "concatenate");
    }

    @Test
    void aFileThatShrinksOrVanishesAfterOpeningIsRefused() throws IOException {
        NpyFile file = open(folder, fixture("c8-little-c"));

        Files.write(folder.resolve("h.npy"), new byte[200]);
        assertRefused(() -> readAll(file), "truncated while it was read");
        Files.delete(folder.resolve("h.npy"));
        assertRefused(() -> readAll(file), "cannot be read");
    }

    @ParameterizedTest
    @CsvSource({
        "objects, pickled Python objects, tolist",
        "records, named fields, a['real']",
        "strings, '<U4', astype",
        "no-values, '(0, 3) holds no values', Save an array",
        "archive, .npz, numpy.load"
    })
    void otherThingsThatNumPySavesAreNamed(String name, String cause, String fix) throws IOException {
        assertRefused(fixture(name), cause, fix);
    }

    @Test
    void otherFormatsAreNamed() {
        assertRefused(latin1("MATLAB 5.0 MAT-file, Platform: GLNXA64"), "MATLAB .mat", "loadmat");
        assertRefused(latin1("MATLAB 7.3 MAT-file, Platform: GLNXA64"), "7.3", "h5py");
        assertRefused(latin1("\u0089HDF\r\n"), "HDF5", "h5py");
        assertRefused(latin1("\u001f\u008b\b"), "gzip", "gunzip");
        assertRefused(latin1("\u0080\4\u0095"), "pickle");
        assertRefused(latin1("version https://git-lfs.github.com/spec/v1\n"), "git lfs pull");
        assertRefused("\uFEFF1+2j,\t3\r\n".getBytes(StandardCharsets.UTF_8), "text file", "loadtxt");
        assertRefused("1+2j".getBytes(StandardCharsets.UTF_16), "text file");
        assertRefused(new byte[64], "unknown format", "tofile");
    }

    @Test
    void damagedHeadersSayWhatIsWrong() {
        assertRefused(latin1("\u0093NUMPY\4\0\0\0"), "version is 4.0");
        assertRefused(withHeader(""), "not a dictionary");
        assertRefused(withHeader("{'descr': '<c16', 'shape': (1,)}", 1, 0), "no readable 'fortran_order'");
        assertRefused(complex128("(1,), 'shape': (2,)", 1, 0), "'shape' twice");
        assertRefused(complex128("(1, -1)", 1, 0), "axis 1");
        assertRefused(complex128("(1,,1)", 1, 0), "axis 1");
    }

    @Test
    void sizesPastALimitAreRefusedBeforeAnyAllocation() {
        assertRefused(latin1("\u0093NUMPY\2\0\u00ff\u00ff\u00ff\u00ff"), "4294967295 bytes", "limit is 65536");
        assertRefused(complex128("(" + "1,".repeat(65) + ")", 1, 0), "65 dimensions", "limit is 64");
        assertRefused(complex128("(4294967296, 4294967296)"), "18446744073709551616 values", "limit is 268435456");
        assertRefused(complex128("(16384, 16384)"), "truncated in its data", "expected 42949673");
    }

    @Test
    void aValueThatIsNotFiniteIsNamedByItsIndexInEitherOrder() {
        String fortran = "{'descr': '<f8', 'fortran_order': True, 'shape': (2, 3)}";

        assertRefused(complex128("(1, 2)", 1, 0, 0, Double.NaN), "[0, 1] is NaN", "isfinite");
        assertRefused(withHeader(fortran, 1, 1, 1, 1, Double.NEGATIVE_INFINITY, 1), "[0, 2] is infinite");
    }

    @Test
    void aMutatedHeaderGivesAnArrayOrARefusalAndNothingElse() throws IOException {
        List<byte[]> originals =
                List.of(fixture("c8-big-fortran"), fixture("version-2"), fixture("u1"), fixture("scalar"));
        SplittableRandom random = new SplittableRandom(1);
        int read = 0;
        int refused = 0;
        for (int trial = 0; trial < 6000 * Integer.getInteger("smradio.effort", 1); trial++) {
            try {
                readAll(open(folder, mutate(originals.get(trial % originals.size()), random)));
                read++;
            } catch (BadInputException e) {
                assertThat(e.problem()).matches("h\\.npy: [ -~]+\\.");
                assertThat(e.fix()).endsWith(".");
                refused++;
            }
        }
        assertThat(read).isGreaterThan(100);
        assertThat(refused).isGreaterThan(100);
    }

    /** Overwrites bytes of the 128 before the data, or inserts some at the cost of the header's padding. */
    private static byte[] mutate(byte[] original, SplittableRandom random) {
        String syntax = "0123456789999,,()[]{}'\":-L<>|cfiuO \n";
        byte[] bytes = original.clone();
        for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
            int at = random.nextInt(80);
            int run = random.nextInt(4) == 0 ? random.nextInt(1, 25) : 1;
            if (random.nextBoolean()) {
                System.arraycopy(bytes, at, bytes, at + run, 127 - at - run);
            }
            int value = random.nextInt(4) == 0 ? random.nextInt(256) : syntax.charAt(random.nextInt(syntax.length()));
            Arrays.fill(bytes, at, at + run, (byte) value);
        }
        return bytes;
    }
}
