package org.smradio.plugins.estimators;

import java.util.Arrays;
import org.smradio.api.pilots.PilotGrid;

/** The polynomials that are orthonormal over the times of a grid's pilots, for each block of them. */
final class PolynomialBasis {
    /** Pilots in a block. More would gain little, and the work grows with their square. */
    static final int BLOCK = 32;

    private final PilotGrid grid;
    private final double[] times;
    private int count;

    /** {@code [degree][pilot]}. */
    private final double[][] values;

    PolynomialBasis(PilotGrid grid) {
        this.grid = grid;
        times = new double[grid.mostPilots()];
        values = new double[Math.min(BLOCK, times.length)][times.length];
    }

    /** Follows the grid's times, which are usually those of the last frame. */
    void update() {
        boolean same = count == grid.pilots();
        count = grid.pilots();
        for (int pilot = 0; pilot < count; pilot++) {
            same &= times[pilot] == grid.seconds(pilot);
            times[pilot] = grid.seconds(pilot);
        }
        for (int first = 0; first < count && !same; first += BLOCK) {
            build(first, first + blockSize(first));
        }
    }

    int blockStart(int pilot) {
        return pilot - pilot % BLOCK;
    }

    int blockSize(int firstPilot) {
        return Math.min(BLOCK, count - firstPilot);
    }

    float value(int degree, int pilot) {
        return (float) values[degree][pilot];
    }

    /** The Arnoldi process: each polynomial is time times the one before, made orthogonal to all earlier ones. */
    private void build(int from, int to) {
        Arrays.fill(values[0], from, to, 1 / Math.sqrt(to - from));
        double middle = (times[from] + times[to - 1]) / 2;
        for (int degree = 1; degree < to - from; degree++) {
            double[] next = values[degree];
            for (int pilot = from; pilot < to; pilot++) {
                next[pilot] = (times[pilot] - middle) * values[degree - 1][pilot];
            }
            for (int lower = degree - 1; lower >= 0; lower--) {
                addScaled(next, -dot(next, values[lower], from, to), values[lower], from, to);
            }
            addScaled(next, 1 / Math.sqrt(dot(next, next, from, to)) - 1, next, from, to);
        }
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void addScaled(double[] sum, double weight, double[] term, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += weight * term[i];
        }
    }
}
