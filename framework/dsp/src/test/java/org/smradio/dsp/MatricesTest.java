package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.EjmlReceiver.matrix;
import static org.smradio.dsp.Fixtures.adjoint;
import static org.smradio.dsp.Fixtures.assertClose;
import static org.smradio.dsp.Fixtures.loadedInverse;
import static org.smradio.dsp.Fixtures.product;
import static org.smradio.dsp.Fixtures.random;

import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.linalg.Combiner;

@Tag("kernels")
class MatricesTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1,1", "4,2", "2,4", "5,3", "12,8"})
    void productsEqualEjml(int rows, int columns) {
        ComplexBatch a = random(random, 2, rows, columns);
        ComplexBatch x = random(random, 3, columns, 1);
        ComplexBatch y = random(random, 2, rows, 1);
        ComplexBatch back = x.newLike();
        ComplexBatch gram = new ComplexBatch(2, columns, columns);
        float[] energies = new float[columns * LANES];

        Matrices.multiply(a, 1, x, 2, y, 0);
        y.copyFrom(y, 0, 1, 1);
        Matrices.multiplyAdd(a, 1, x, 2, -3, y, 1);
        Matrices.multiplyAdjoint(a, 1, y, 0, back, 1);
        Matrices.gram(a, 1, gram, 1);
        Matrices.mirror(gram, 1);
        Matrices.columnEnergies(a, 1, energies, 0);
        ComplexBatch fusedGram = gram.newLike();
        ComplexBatch matched = x.newLike();
        Matrices.normalEquations(a, y, 1, fusedGram, 1, matched, 2);
        Matrices.mirror(fusedGram, 1);
        float[] rowEnergies = new float[rows * LANES];
        Matrices.rowEnergies(a, 1, 2, rowEnergies);

        for (int lane = 0; lane < LANES; lane++) {
            ZMatrixRMaj h = matrix(a, 1, lane);
            ZMatrixRMaj hx = product(h, matrix(x, 2, lane));
            ZMatrixRMaj expectedGram = product(adjoint(h), h);
            assertClose(y, 0, lane, hx, 1e-6);
            assertClose(back, 1, lane, product(adjoint(h), hx), 1e-6);
            assertClose(gram, 1, lane, expectedGram, 1e-6);
            CommonOps_ZDRM.scale(-2, 0, hx);
            assertClose(y, 1, lane, hx, 2e-6);
            assertClose(fusedGram, 1, lane, expectedGram, 1e-6);
            assertClose(matched, 2, lane, product(adjoint(h), hx), 2e-6);
            assertThat((double) rowEnergies[(rows - 1) * LANES + lane])
                    .isCloseTo(product(h, adjoint(h)).getReal(rows - 1, rows - 1), withinPercentage(1e-4));
            for (int c = 0; c < columns; c++) {
                assertThat((double) energies[c * LANES + lane])
                        .isCloseTo(expectedGram.getReal(c, c), withinPercentage(1e-4));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1", "4,2", "2,4", "7,7", "12,8", "20,17"})
    void choleskySolvesAndInvertsAsEjmlDoes(int rows, int columns) {
        ComplexBatch a = random(random, 1, rows, columns);
        ComplexBatch b = random(random, 2, columns, 1);
        ComplexBatch x = b.newLike();
        x.copyFrom(b);
        float[] loading = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            loading[lane] = 0.5f + lane;
        }
        Cholesky cholesky = new Cholesky(columns);
        ComplexBatch inverseFactor = cholesky.matrix().newLike();

        Matrices.gram(a, 0, cholesky.matrix(), 0);
        cholesky.factor(loading);
        cholesky.solve(x, 1);
        cholesky.invertFactor(inverseFactor);

        ComplexBatch inverse = inverseFactor.newLike();
        Matrices.gram(inverseFactor, 0, inverse, 0);
        Matrices.mirror(inverse, 0);
        for (int lane = 0; lane < LANES; lane++) {
            ZMatrixRMaj expected = loadedInverse(matrix(a, 0, lane), loading[lane]);
            assertClose(x, 1, lane, product(expected, matrix(b, 1, lane)), 2e-5);
            assertClose(inverse, 0, lane, expected, 2e-5);
        }
    }

    @Test
    void aNanOrAZeroMatrixSpoilsOnlyItsOwnLane() {
        ComplexBatch a = random(random, 1, 4, 3);
        ComplexBatch x = random(random, 1, 3, 1);
        for (int at = 0; at < a.re().length; at += LANES) {
            a.set(at + 2, Float.NaN, 0);
            a.set(at + 5, 0, 0);
        }
        Cholesky cholesky = new Cholesky(3);

        Matrices.gram(a, 0, cholesky.matrix(), 0);
        cholesky.factor(new float[LANES]);
        cholesky.solve(x, 0);

        for (int at = 0; at < x.re().length; at++) {
            assertThat(Float.isFinite(x.re()[at])).isEqualTo(at % LANES != 2);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "2,2,2", "3,4,3", "5,2,19", "6,3,36"})
    void sharedWeightsCombineAndProjectAsAMatrixProduct(int rows, int columns, int groups) {
        ZMatrixRMaj weights = matrix(random(random, 1, rows, columns), 0, 0);
        ComplexTable table =
                new ComplexTable(rows, columns, (r, c) -> new Complex(weights.getReal(r, c), weights.getImag(r, c)));
        ComplexBatch in = random(random, groups, columns, 1);
        ComplexBatch projected = new ComplexBatch(groups, rows);
        ComplexBatch byIndex = new ComplexBatch(columns, groups);
        ComplexBatch combined = new ComplexBatch(rows, groups);
        for (int entry = 0; entry < groups * columns; entry++) {
            int to = byIndex.offset(entry % columns, entry / columns);
            System.arraycopy(in.re(), entry * LANES, byIndex.re(), to, LANES);
            System.arraycopy(in.im(), entry * LANES, byIndex.im(), to, LANES);
        }

        Rows.project(table, in, projected);
        Rows.combine(table, byIndex, combined);

        for (int group = 0; group < groups; group++) {
            for (int lane = 0; lane < LANES; lane++) {
                assertClose(projected, group, lane, product(weights, matrix(in, group, lane)), 1e-6);
                for (int row = 0; row < rows; row++) {
                    int at = combined.offset(row, group) + lane;
                    assertThat(combined.re()[at]).isEqualTo(projected.re()[projected.offset(group, row) + lane]);
                    assertThat(combined.im()[at]).isEqualTo(projected.im()[projected.offset(group, row) + lane]);
                }
            }
        }
    }

    @Test
    void operandsOfTheWrongShapeAreRefused() {
        ComplexBatch a = new ComplexBatch(1, 4, 2);
        ComplexBatch three = new ComplexBatch(1, 3);

        assertThatThrownBy(() -> Matrices.multiply(a, 0, three, 0, three, 0)).hasMessageContaining("4×2");
        assertThatThrownBy(() -> Matrices.gram(a, 0, three, 0)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void theCovarianceWeighsTheFirstColumnsByTheirVariances() {
        ComplexBatch a = Fixtures.random(new Random(2), 1, 3, 5);
        float[] variances = Fixtures.random(new Random(3), 5, 1, 1).re();
        ComplexBatch g = new ComplexBatch(1, 3, 3);
        Matrices.covariance(a, variances, LANES, 4, g);
        for (int lane = 0; lane < LANES; lane++) {
            ZMatrixRMaj dense = EjmlReceiver.matrix(a, 0, lane);
            ZMatrixRMaj diagonal = new ZMatrixRMaj(5, 5);
            for (int column = 0; column < 4; column++) {
                diagonal.set(column, column, variances[(column + 1) * LANES + lane], 0);
            }
            Matrices.mirror(g, 0);
            Fixtures.assertClose(
                    g, 0, lane, Fixtures.product(Fixtures.product(dense, diagonal), Fixtures.adjoint(dense)), 1e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1,0", "3,0", "6,0", "7,0", "14,0", "37,0", "8,1", "14,1", "8,5", "1,real", "5,real", "6,real", "13,real"
    })
    void aCombinerEqualsTheSumsWithRowsThatAreRealOrMirroredAfterTheFirstFew(int rows, String first) {
        ComplexTable weights = new ComplexTable(
                rows,
                5,
                (row, k) -> first.equals("real")
                        ? Complex.polar(1, row * row + 1).times(Math.sin(k + 5 * row))
                        : Complex.polar(1 + k, (k + 0.3) * (row - (rows - 1 + Integer.parseInt(first)) / 2.0)));
        ComplexBatch in = random(random, 5, 3, 1);
        ComplexBatch out = new ComplexBatch(rows + 2, 3);

        new Combiner(weights).apply(in, out, 1);

        for (int at = 0; at < out.re().length; at++) {
            int row = at / out.stride() - 1;
            Complex sum = Complex.ZERO;
            for (int k = 0; k < 5 && row >= 0 && row < rows; k++) {
                int from = in.offset(k) + at % out.stride();
                sum = sum.plus(weights.get(row, k).times(new Complex(in.re()[from], in.im()[from])));
            }
            assertThat(sum.minus(new Complex(out.re()[at], out.im()[at])).power())
                    .isLessThan(1e-10);
        }
    }
}
