package org.smradio.host.papers;

import static org.smradio.host.reports.markup.Markup.escape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.smradio.host.papers.claims.Complexity;
import org.smradio.host.papers.claims.Complexity.Cost;
import org.smradio.host.papers.claims.MeasuredCurves;
import org.smradio.host.reports.HtmlNumbers;
import org.smradio.host.reports.HtmlPage;
import org.smradio.host.reports.HtmlTable;
import org.smradio.host.reports.figure.Axis;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.simulation.RunResult;

/** Shows a paper's counts of operations beside the measured time. */
record ComplexityReport(Complexity complexity, RunResult run) {
    private static final String TIME = "Measured µs per block";

    /** Exponential counts would flatten all other curves. The table still has them. */
    private static final double MAX_PLOTTED = 1e15;

    static Optional<ComplexityReport> of(FigureResult figure) {
        return figure.plan().figure().complexity().map(complexity -> new ComplexityReport(complexity, figure.run()));
    }

    /** By file name; none where each scheme has only one size. */
    Map<String, Figure> plots() {
        Map<String, Figure> plots = new LinkedHashMap<>();
        if (complexity.costs().stream().map(Cost::scheme).distinct().count()
                < complexity.costs().size()) {
            plots.put("operations.svg", plot(complexity.operations(), Cost::count));
            plots.put("time.svg", plot(TIME, this::microseconds));
        }
        return plots;
    }

    void addTable(HtmlPage page) {
        new HtmlTable<>("numbers", complexity.costs())
                .column("Scheme", cost -> escape(cost.scheme()))
                .column("Formula", cost -> escape(cost.formula()))
                .column(escape(complexity.size()), cost -> HtmlNumbers.setting(cost.size()))
                .column(escape(complexity.operations()), cost -> HtmlNumbers.rate(cost.count()))
                .column(TIME, cost -> HtmlNumbers.threeDigits(microseconds(cost)))
                .addTo(page);
    }

    /** NaN where it was not timed. */
    private double microseconds(Cost cost) {
        return cost.curve()
                .map(curve ->
                        1e6 * new MeasuredCurves(run).secondsPerBlock(curve).orElse(Double.NaN))
                .orElse(Double.NaN);
    }

    /** Logarithmic over a decade or more, where a power law is a straight line. */
    private static Scale sizeScale(List<Double> sizes) {
        double least = Collections.min(sizes);
        double most = Collections.max(sizes);
        return least > 0 && most >= 10 * least ? Scale.decades(least, most) : Scale.linear(sizes);
    }

    private Figure plot(String yTitle, ToDoubleFunction<Cost> height) {
        Map<String, List<Sample>> byScheme = new LinkedHashMap<>();
        for (Cost cost : complexity.costs()) {
            List<Sample> samples = byScheme.computeIfAbsent(cost.scheme(), first -> new ArrayList<>());
            double y = height.applyAsDouble(cost);
            if (y > 0 && y <= MAX_PLOTTED) {
                samples.add(Sample.exact(cost.size(), y));
            }
        }
        List<Double> sizes = complexity.costs().stream().map(Cost::size).toList();
        List<Sample> all = byScheme.values().stream().flatMap(List::stream).toList();
        return new Figure(
                run.experiment().title(),
                new Axis(Label.of(complexity.size()), sizeScale(sizes)),
                new Axis(Label.of(yTitle), Scale.forProbabilities(all)),
                byScheme.entrySet().stream()
                        .map(scheme -> new Series(scheme.getKey(), scheme.getValue()))
                        .toList(),
                "");
    }
}
