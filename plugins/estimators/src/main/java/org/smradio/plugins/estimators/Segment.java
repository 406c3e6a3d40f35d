package org.smradio.plugins.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.smradio.api.stage.Training;

/**
 * A run of pilot tones that is fitted by itself. A fit costs the cube of its time-bandwidth product (its bandwidth
 * times the delay window), so a wide band is cut into overlapping segments.
 *
 * @param first the index of its first tone
 */
record Segment(Training training, int first, int size) {
    private static final double MAX_TIME_BANDWIDTH = 40;

    /** The share by which segments overlap, so that only the band's own edges lie at the end of one. */
    private static final double OVERLAP = 0.1;

    /**
     * Delays for each unit of time-bandwidth product, in the middle of the window. Chebyshev nodes are denser at its
     * ends.
     */
    private static final double DENSITY = 1.5;

    private static final int EXTRA_DELAYS = 10;

    static Segment whole(Training training) {
        return new Segment(training, 0, training.tonesHz().size());
    }

    static List<Segment> cut(Training training) {
        int tones = training.tonesHz().size();
        double timeBandwidth = whole(training).timeBandwidth();
        int count = (int) Math.min(tones, Math.ceil((timeBandwidth / MAX_TIME_BANDWIDTH - OVERLAP) / (1 - OVERLAP)));
        if (count <= 1) {
            return List.of(whole(training));
        }
        int size = (int) Math.ceil(tones / (count * (1 - OVERLAP) + OVERLAP));
        return IntStream.range(0, count)
                .mapToObj(i -> new Segment(training, (int) ((long) i * (tones - size) / (count - 1)), size))
                .toList();
    }

    double[] tonesHz() {
        return IntStream.range(first, first + size)
                .mapToDouble(training.tonesHz()::get)
                .toArray();
    }

    double middleHz() {
        return (training.tonesHz().get(first) + training.tonesHz().get(first + size - 1)) / 2;
    }

    private double windowSeconds() {
        return training.latestSeconds() - training.earliestSeconds();
    }

    double timeBandwidth() {
        return 2 * (middleHz() - training.tonesHz().get(first)) * windowSeconds();
    }

    /**
     * Chebyshev nodes, ascending. Any path in the window is a well-conditioned combination of paths at these delays.
     */
    double[] delaysSeconds() {
        int count = timeBandwidth() > 0 ? (int) (Math.PI / 2 * DENSITY * timeBandwidth()) + EXTRA_DELAYS : 1;
        return IntStream.range(0, count)
                .mapToDouble(i -> (1 - StrictMath.cos(Math.PI * (i + 0.5) / count)) / 2)
                .map(share -> training.earliestSeconds() + share * windowSeconds())
                .toArray();
    }

    /** The share of the window for which each of those delays stands, up to a factor. */
    double[] delayWeights() {
        int count = delaysSeconds().length;
        return IntStream.range(0, count)
                .mapToDouble(i -> StrictMath.sin(Math.PI * (i + 0.5) / count))
                .toArray();
    }

    /** The subspace of the responses in the window, extended to further frequencies. */
    Subspace subspace(double... furtherHz) {
        double[] hz = DoubleStream.concat(Arrays.stream(tonesHz()), Arrays.stream(furtherHz))
                .toArray();
        return new Subspace(hz, size, delaysSeconds());
    }

    /** Whether at least this many dimensions hold no path of the window, and so only noise. */
    boolean leavesForNoise(int dimensions) {
        return delaysSeconds().length + dimensions <= size || subspace().rank() + dimensions <= size;
    }
}
