package org.smradio.host.simulation.theory;

import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;

/** Of a small Hermitian matrix, by Jacobi's rotations. EJML has them only for real matrices, in a part not shipped. */
final class Eigenvalues {
    private static final int MAX_SWEEPS = 30;
    private static final double NEGLIGIBLE = 1e-13;

    private Eigenvalues() {}

    /** Those that are not zero, for a positive semidefinite matrix with a trace near 1. */
    static double[] of(Complex[][] matrix) {
        int size = matrix.length;
        // As a real matrix of twice the size, which has each eigenvalue twice.
        double[][] real = new double[2 * size][2 * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                real[i][j] = matrix[i][j].re();
                real[size + i][size + j] = matrix[i][j].re();
                real[size + i][j] = matrix[i][j].im();
                real[i][size + j] = -matrix[i][j].im();
            }
        }
        boolean rotated = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && rotated; sweep++) {
            rotated = false;
            for (int p = 0; p < real.length; p++) {
                for (int q = 0; q < p; q++) {
                    rotated |= rotate(real, p, q);
                }
            }
        }
        double[] twice = IntStream.range(0, real.length)
                .mapToDouble(i -> real[i][i])
                .sorted()
                .toArray();
        return IntStream.range(0, size)
                .mapToDouble(i -> twice[2 * i])
                .filter(value -> value > 10 * NEGLIGIBLE)
                .toArray();
    }

    private static boolean rotate(double[][] matrix, int p, int q) {
        if (Math.abs(matrix[p][q]) < NEGLIGIBLE) {
            return false;
        }
        double angle = Math.atan(2 * matrix[p][q] / (matrix[q][q] - matrix[p][p])) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (double[] row : matrix) {
            double first = row[p];
            row[p] = cos * first - sin * row[q];
            row[q] = sin * first + cos * row[q];
        }
        for (int column = 0; column < matrix.length; column++) {
            double first = matrix[p][column];
            matrix[p][column] = cos * first - sin * matrix[q][column];
            matrix[q][column] = sin * first + cos * matrix[q][column];
        }
        return true;
    }
}
