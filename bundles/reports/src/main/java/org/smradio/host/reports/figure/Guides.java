package org.smradio.host.reports.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Fits lines of theory to a figure. They fall without end, so the measured curves decide the axis. */
public final class Guides {
    private Guides() {}

    /** What the y axis must hold: every measured sample, and the top of each guide, unless that is far below. */
    public static List<Sample> toHold(List<Series> all) {
        List<Sample> samples = new ArrayList<>();
        all.stream().filter(series -> series.guide().isEmpty()).forEach(series -> samples.addAll(series.samples()));
        double floor = samples.stream().mapToDouble(Sample::y).min().orElse(0) / 1e3;
        all.stream()
                .filter(series -> series.guide().isPresent())
                .flatMap(series -> series.samples().stream().max(Comparator.comparingDouble(Sample::y)).stream())
                .filter(top -> top.y() > floor)
                .forEach(samples::add);
        return samples;
    }

    /** Ends each guide at the bottom of the axis, and leaves out one that repeats another. Guides must come last. */
    public static List<Series> fitted(List<Series> all, Scale y) {
        Set<List<Sample>> seen = new HashSet<>();
        List<Series> fitted = new ArrayList<>();
        for (Series series : all) {
            if (series.guide().isEmpty()) {
                fitted.add(series);
            } else if (seen.add(series.samples())) {
                fitted.add(new Series(series.name(), above(series.samples(), y.min()), series.guide()));
            }
        }
        return fitted;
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
