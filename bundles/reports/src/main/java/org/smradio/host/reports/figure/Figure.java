package org.smradio.host.reports.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Curves on one pair of axes.
 *
 * @param series a series' index decides its style, so one without samples stays in the list
 * @param footnote may be empty
 */
public record Figure(String title, Axis x, Axis y, List<Series> series, String footnote) {
    /**
     * Fits the axes to the curves. Theory lines must come last. They fall without limit, so the measured curves decide
     * the y axis, and each line ends at its bottom. A line that repeats another is left out.
     *
     * @param xScale makes a scale for the x values that are drawn
     */
    public static Figure fitted(
            String title,
            Label xTitle,
            Function<List<Double>, Scale> xScale,
            Label yTitle,
            boolean logarithmic,
            List<Series> all,
            String footnote) {
        return fitted(title, xTitle, xScale, yTitle, logarithmic, all, footnote, AxisLimits.NONE, AxisLimits.NONE);
    }

    /** The same with some ends given. The other ends of the y axis fit what the x axis shows. */
    public static Figure fitted(
            String title,
            Label xTitle,
            Function<List<Double>, Scale> xScale,
            Label yTitle,
            boolean logarithmic,
            List<Series> all,
            String footnote,
            AxisLimits xLimits,
            AxisLimits yLimits) {
        List<Sample> held = samplesInRange(all.stream()
                .map(one -> new Series(
                        one.name(),
                        one.samples().stream()
                                .filter(sample -> xLimits.contain(sample.x()))
                                .toList(),
                        one.theory()))
                .toList());
        Scale fittedY = logarithmic
                ? Scale.forProbabilities(held)
                : Scale.linear(held.stream()
                        .flatMap(one -> Stream.of(one.low(), one.high()))
                        .toList());
        Scale y = yLimits.applyTo(fittedY, "y");
        Set<List<Sample>> seen = new HashSet<>();
        List<Series> drawn = all.stream()
                .filter(series -> series.theory().isEmpty() || seen.add(series.samples()))
                .map(series -> series.theory().isEmpty() ? series : above(series, y.min()))
                .toList();
        Scale x = xScale.apply(drawn.stream()
                .flatMap(series -> series.samples().stream())
                .map(Sample::x)
                .toList());
        return new Figure(title, new Axis(xTitle, xLimits.applyTo(x, "x")), new Axis(yTitle, y), drawn, footnote);
    }

    /** Whether a sample lies within both axes. */
    public boolean shows(Sample sample) {
        return x.scale().contains(sample.x()) && y.scale().contains(sample.y());
    }

    /** All measured samples, and the top of each theory line unless it is far below. */
    private static List<Sample> samplesInRange(List<Series> all) {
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

    private static Series above(Series line, double floor) {
        List<Sample> kept = new ArrayList<>(line.samples());
        kept.removeIf(sample -> sample.y() < floor);
        if (floor > 0) {
            Crossing.first(line.samples(), floor).ifPresent(crossing -> kept.add(Sample.exact(crossing.x(), floor)));
        }
        return new Series(line.name(), kept, line.theory());
    }
}
