package org.smradio.dsp.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;

@Tag("kernels")
class GramSolverTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1,1,1,true", "5,9,3,true", "17,11,8,true", "2,1,1,false", "9,12,5,false"})
    void itEqualsEjmlForRealAndComplexColumnsEvenAfterNaNs(int rows, int columns, int entries, boolean real) {
        ComplexTable a = new ComplexTable(
                rows,
                columns,
                (row, k) ->
                        Complex.polar(1, real ? k + 1 : 6 * random.nextDouble()).times(random.nextGaussian()));
        float[] powers = new float[columns * LANES];
        for (int at = 0; at < powers.length; at++) {
            powers[at] = at % 5 == 0 ? 0 : 3 * random.nextFloat();
        }
        ComplexBatch z = new ComplexBatch(rows, entries);
        ComplexBatch x = z.newLike();
        for (int at = 0; at < z.re().length; at++) {
            z.set(at, random.nextGaussian(), random.nextGaussian());
            x.set(at, Double.NaN, Double.NaN);
        }
        GramSolver solver = new GramSolver(a, entries);
        solver.solve(powers, x, x);

        solver.solve(powers, z, x);

        for (int lane = 0; lane < LANES; lane++) {
            ZMatrixRMaj weighted = new ZMatrixRMaj(rows, columns);
            ZMatrixRMaj sides = new ZMatrixRMaj(rows, entries);
            for (int row = 0; row < rows; row++) {
                for (int k = 0; k < columns; k++) {
                    Complex value = a.get(row, k).times(Math.sqrt(powers[k * LANES + lane]));
                    weighted.set(row, k, value.re(), value.im());
                }
                for (int entry = 0; entry < entries; entry++) {
                    int at = z.offset(row, entry) + lane;
                    sides.set(row, entry, z.re()[at], z.im()[at]);
                }
            }
            ZMatrixRMaj matrix = CommonOps_ZDRM.identity(rows);
            CommonOps_ZDRM.multAdd(weighted, CommonOps_ZDRM.transposeConjugate(weighted, null), matrix);
            ZMatrixRMaj expected = sides.copy();
            CommonOps_ZDRM.solve(matrix, sides, expected);
            for (int place = 0; place < rows * entries; place++) {
                double re = expected.data[2 * place] - x.re()[place * LANES + lane];
                double im = expected.data[2 * place + 1] - x.im()[place * LANES + lane];
                assertThat(Math.hypot(re, im)).isLessThan(1e-3);
            }
        }
    }
}
