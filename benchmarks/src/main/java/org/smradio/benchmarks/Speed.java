package org.smradio.benchmarks;

import java.util.stream.DoubleStream;

/** What one contender did in one stretch of time. */
record Speed(double blocks, double bits, double ber, double seconds) {
    double megabitsPerSecond() {
        return bits / seconds / 1e6;
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
