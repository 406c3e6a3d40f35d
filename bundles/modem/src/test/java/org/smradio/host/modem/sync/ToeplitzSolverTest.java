package org.smradio.host.modem.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;

class ToeplitzSolverTest {
    private static final int LENGTH = 64;
    private static final int FROM = -2;
    private static final double RIDGE = 0.1;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, 13, 49})
    void theMatrixTimesTheSolutionIsTheRightHandSide(int size) {
        Random random = new Random(size);
        float[][] column = new float[2][LENGTH];
        float[][] given = new float[2][LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            Complex correlation = Complex.polar(Math.pow(0.9, i), 0.7 * i);
            column[0][i] = (float) correlation.re();
            column[1][i] = (float) correlation.im();
            given[0][i] = (float) random.nextGaussian();
            given[1][i] = (float) random.nextGaussian();
        }
        float[][] solution = {given[0].clone(), given[1].clone()};
        ToeplitzSolver solver = new ToeplitzSolver(size);

        solver.factor(column[0], column[1], RIDGE);
        solver.solve(solution[0], solution[1], FROM);

        for (int row = 0; row < size; row++) {
            Complex sum = at(solution, FROM + row).times(RIDGE);
            for (int k = 0; k < size; k++) {
                Complex entry =
                        row >= k ? at(column, row - k) : at(column, k - row).conjugate();
                sum = sum.plus(entry.times(at(solution, FROM + k)));
            }
            assertThat(sum.minus(at(given, FROM + row)).power()).isLessThan(1e-10);
        }
    }

    private static Complex at(float[][] parts, int index) {
        return new Complex(parts[0][Math.floorMod(index, LENGTH)], parts[1][Math.floorMod(index, LENGTH)]);
    }
}
