package org.smradio.plugins.prppsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;

@Tag("kernels")
class CodewordSearchTest {
    private static final int BOOKS = 2;
    private static final int LENGTH = 3;

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 256})
    void findsTheCheapestCodewordOfAllBooks(int bookSize) {
        Random random = new Random(bookSize);
        ComplexTable codewords = new ComplexTable(
                BOOKS * bookSize, LENGTH, (row, entry) -> new Complex(random.nextGaussian(), random.nextGaussian()));
        float[] terms = gaussians(random, BOOKS * LENGTH * 3);
        terms[0] = Float.NaN;
        int[][] channels = {{0, 2, 4}, {5, 0, 3}};
        float[][] bases = {new float[LANES], gaussians(random, 1)};

        CodewordSearch search = new CodewordSearch(codewords, bookSize);
        search.reset();
        for (int book = 0; book < BOOKS; book++) {
            search.offer(book, terms, channels[book], bases[book], book * bookSize);
        }

        assertThat(search.label(0)).as("the lane with a NaN").isZero();
        for (int lane = 1; lane < LANES; lane++) {
            double[] costs = new double[codewords.rows()];
            for (int row = 0; row < costs.length; row++) {
                costs[row] = bases[row / bookSize][lane];
                for (int entry = 0; entry < LENGTH; entry++) {
                    int at = channels[row / bookSize][entry] * CodewordSearch.TERM + lane;
                    Complex w = codewords.get(row, entry);
                    costs[row] +=
                            terms[at] * w.power() - 2 * (w.re() * terms[at + LANES] + w.im() * terms[at + 2 * LANES]);
                }
            }
            assertThat(costs[search.label(lane)])
                    .isEqualTo(Arrays.stream(costs).min().orElseThrow());
        }
    }

    /** {@code [count][lane]}. */
    private static float[] gaussians(Random random, int count) {
        float[] values = new float[count * LANES];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }
}
