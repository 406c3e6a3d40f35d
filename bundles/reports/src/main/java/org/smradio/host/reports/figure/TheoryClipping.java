package org.smradio.host.reports.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Clips theory lines to a figure. They fall without limit, so the measured curves decide the y axis. */
public final class TheoryClipping {
    private TheoryClipping() {}

    /**
     * The samples that the y axis must include: all measured ones, and the top of each theory line unless it is far
     * below.
     */
    public static List<Sample> samplesInRange(List<Series> all) {
        List<Sample> samples = new ArrayList<>();
        all.stream().filter(series -> series.theory().isEmpty()).forEach(series -> samples.addAll(series.samples()));
        double floor = samples.stream().mapToDouble(Sample::y).min().orElse(0) / 1e3;
        all.stream()
                .filter(series -> series.theory().isPresent())
                .flatMap(series -> series.samples().stream().max(Comparator.comparingDouble(Sample::y)).stream())
                .filter(top -> top.y() > floor)
                .forEach(samples::add);
        return samples;
    }

    /** Ends each theory line at the bottom of the axis, and leaves out duplicates. Theory lines must come last. */
    public static List<Series> clipped(List<Series> all, Scale y) {
        Set<List<Sample>> seen = new HashSet<>();
        List<Series> clipped = new ArrayList<>();
        for (Series series : all) {
            if (series.theory().isEmpty()) {
                clipped.add(series);
            } else if (seen.add(series.samples())) {
                clipped.add(new Series(series.name(), above(series.samples(), y.min()), series.theory()));
            }
        }
        return clipped;
    }

    private static List<Sample> above(List<Sample> samples, double floor) {
        List<Sample> kept = new ArrayList<>(
                samples.stream().filter(sample -> sample.y() >= floor).toList());
        if (floor > 0) {
            Crossing.first(samples, floor).ifPresent(crossing -> kept.add(Sample.exact(crossing.x(), floor)));
        }
        return kept;
    }
}
