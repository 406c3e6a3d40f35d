package org.smradio.plugins.channels;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The paths of a fading channel, in order of delay and scaled to a total power of 1. */
record DelayProfile(List<Path> paths) {
    /** The most paths that a user may ask for. */
    static final int MAX_PATHS = 1024;

    /** One path, with its mean power (linear). */
    record Path(double delaySeconds, double power) {}

    DelayProfile {
        double total = paths.stream().mapToDouble(Path::power).sum();
        paths = paths.stream()
                .map(path -> new Path(path.delaySeconds(), path.power() / total))
                .sorted(Comparator.comparingDouble(Path::delaySeconds))
                .toList();
    }

    /** From two lists of the same length, as the standards print them. */
    static DelayProfile of(List<? extends Number> delaysNs, List<Double> powersDb) {
        return new DelayProfile(IntStream.range(0, delaysNs.size())
                .mapToObj(i -> new Path(delaysNs.get(i).doubleValue() / 1e9, StrictMath.pow(10, powersDb.get(i) / 10)))
                .toList());
    }

    boolean hasSeveralDelays() {
        return paths.get(paths.size() - 1).delaySeconds() > paths.get(0).delaySeconds();
    }
}
