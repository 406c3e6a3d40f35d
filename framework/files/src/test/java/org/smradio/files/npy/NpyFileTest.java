package org.smradio.files.npy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.smradio.files.npy.NpyFiles.complex128;
import static org.smradio.files.npy.NpyFiles.fixture;
import static org.smradio.files.npy.NpyFiles.open;
import static org.smradio.files.npy.NpyFiles.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.DataFile;

class NpyFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"c8-little-c", "c8-big-fortran", "c16-little-fortran", "c16-big-c", "version-2", "version-3"})
    void everyLayoutGivesTheSameValues(String name) throws IOException {
        NpyFile file = open(folder, fixture(name));
        double[] values = values(file);

        assertThat(file.shape()).containsExactly(2, 3, 4);
        for (int i = 0; i < 24; i++) {
            assertThat(values[2 * i]).isEqualTo(i - 5);
            assertThat(values[2 * i + 1]).isEqualTo(0.25 * i);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "i1, -128, 127", "i2, -32768, 32767", "i4, -2147483648, 2147483647", "i8, -0x1p63, 0x1p63",
        "u1, 0, 255", "u2, 0, 65535", "u4, 0, 4294967295", "u8, 0, 0x1p64"
    })
    void integersAreReadOverTheirWholeRange(String name, double min, double max) throws IOException {
        assertThat(values(open(folder, fixture(name)))).containsExactly(min, 0, 3, 0, max, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"f2", "f4", "f8"})
    void realFloatsHaveNoImaginaryPart(String name) throws IOException {
        assertThat(values(open(folder, fixture(name))))
                .isEqualTo(new double[] {-1.5, 0, 0x1p-24, 0, 65504, 0, Double.NEGATIVE_INFINITY, 0, Double.NaN, 0});
    }

    @Test
    void aScalarHasNoAxesAndOneValue() throws IOException {
        NpyFile file = open(folder, fixture("scalar"));

        assertThat(file.shape()).isEmpty();
        assertThat(values(file)).containsExactly(3, -4);
    }

    @Test
    void headersOfOtherWritersAreUnderstood() throws IOException {
        String header = "{\"shape\":(1L,2L),\"fortran_order\" : True,\"descr\":\"<f8\"}";

        assertThat(values(open(folder, NpyFiles.withHeader(header, 7, 8)))).containsExactly(7, 0, 8, 0);
    }

    @Test
    void aFileOfManyChunksIsReadWhole() throws IOException {
        double[] data = new SplittableRandom(1).doubles(2 * 10_007).toArray();

        assertThat(values(open(folder, complex128("(10007,)", data)))).isEqualTo(data);
    }

    @Test
    void theIntel5300MeasurementHasItsKnownPowers() {
        Path path = Path.of("../../../shared/data/channels/intel5300-3x2.npy");
        assumeTrue(Files.exists(path), "the measurement is not part of the repository: no ../shared/data beside it");
        NpyFile file = NpyFile.open(new DataFile("intel5300-3x2.npy", path, ""));
        double[] byPair = new double[3 * 2];

        file.forEach((position, re, im) -> byPair[position / 15 % 6] += (re * re + im * im) / (540 * 15));

        assertThat(file.shape()).containsExactly(540, 3, 2, 15);
        assertThat(byPair).containsExactly(new double[] {136, 277, 2907, 1473, 1007, 237}, within(0.5));
    }
}
