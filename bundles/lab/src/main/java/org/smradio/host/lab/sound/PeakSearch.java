package org.smradio.host.lab.sound;

import java.util.function.DoubleUnaryOperator;

/** Finds the maximum of a function. */
final class PeakSearch {
    private PeakSearch() {}

    /** The best of the places {@code from + i·step}, for i below {@code count}. */
    static double onGrid(DoubleUnaryOperator height, double from, double step, int count) {
        double best = from;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double here = height.applyAsDouble(from + i * step);
            if (here > highest) {
                highest = here;
                best = from + i * step;
            }
        }
        return best;
    }

    /** Climbs from a place within two steps of the top, and halves the step until it is below {@code finest}. */
    static double near(DoubleUnaryOperator height, double start, double firstStep, double finest) {
        double best = start;
        for (double step = firstStep; step >= finest; step /= 2) {
            best = onGrid(height, best - step, step, 3);
        }
        return best;
    }
}
