package org.smradio.host.reports;

import java.util.List;
import java.util.stream.Stream;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Sweep;
import org.smradio.host.reports.figure.Axis;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;

/** Decides what the figure of a run shows. */
public final class ResultFigure {
    private ResultFigure() {}

    public static Figure of(RunResult run, ErrorMetric rate) {
        Experiment experiment = run.experiment();
        boolean spectrum = experiment.measuresSpectrum();
        List<Series> series = spectrum
                ? SpectrumResults.series(run)
                : run.curves().stream()
                        .map(curve -> series(curve, experiment.axis(), rate))
                        .toList();
        List<Sample> samples =
                series.stream().flatMap(one -> one.samples().stream()).toList();
        Label yTitle = Label.of(experiment.axis() == Experiment.Axis.PAPR ? "CCDF" : rate.title());
        return new Figure(
                experiment.title(),
                new Axis(xTitle(experiment), xScale(experiment, samples)),
                spectrum
                        ? new Axis(
                                SpectrumResults.yTitle(experiment),
                                Scale.linear(samples.stream().map(Sample::y).toList()))
                        : new Axis(yTitle, Scale.forProbabilities(samples)),
                series,
                run.complete() ? "" : "Incomplete run: only the finished points are shown.");
    }

    static Label xTitle(Experiment experiment) {
        return switch (experiment.axis()) {
            case SNR -> energyOverNoise("s");
            case EBN0 -> energyOverNoise("b");
            case PAPR -> Label.of("PAPR (dB)");
            case FREQUENCY -> Label.of("Frequency (MHz)");
            case SWEEP -> {
                Sweep sweep = experiment.sweep().orElseThrow();
                yield Label.of(sweep.unit().isEmpty() ? sweep.key() : sweep.key() + " (" + sweep.unit() + ")");
            }
        };
    }

    /** Where an error-rate point lies on the x axis. */
    static double x(Point point, Experiment.Axis axis) {
        return switch (axis) {
            case SNR -> point.snr().orElseThrow().snrDb();
            case EBN0 -> point.snr().orElseThrow().ebn0Db();
            case SWEEP -> Double.parseDouble(point.swept().orElseThrow().text());
            case PAPR, FREQUENCY -> throw new IllegalArgumentException("This point spans the whole axis");
        };
    }

    /** The title of a noise axis, per "s" for a symbol or "b" for a bit. */
    public static Label energyOverNoise(String per) {
        return Label.of("").italic("E").sub(per).plain("/").italic("N").sub("0").plain(" (dB)");
    }

    private static Scale xScale(Experiment experiment, List<Sample> samples) {
        Experiment.Axis axis = experiment.axis();
        List<Double> values = samples.stream().map(Sample::x).toList();
        if (values.isEmpty() && axis != Experiment.Axis.PAPR && axis != Experiment.Axis.FREQUENCY) {
            values = experiment.curves().stream()
                    .flatMap(curve -> curve.points().stream())
                    .map(point -> x(point, axis))
                    .toList();
        }
        boolean decibels = axis != Experiment.Axis.SWEEP
                || experiment.sweep().orElseThrow().unit().startsWith("dB");
        return decibels ? Scale.linear(values) : Scale.linearOrLogarithmic(values);
    }

    /** The rate does not matter to a PAPR curve. */
    public static Series series(CurveResult curve, Experiment.Axis axis, ErrorMetric rate) {
        return new Series(
                curve.curve().name(),
                curve.points().stream()
                        .flatMap(point -> samples(point, axis, rate))
                        // The PAPR of a silent block is −∞ dB.
                        .filter(sample -> Double.isFinite(sample.x()) && sample.y() > 0)
                        .toList());
    }

    private static Stream<Sample> samples(PointResult result, Experiment.Axis axis, ErrorMetric rate) {
        if (result.outcome() instanceof PaprCcdf papr) {
            return papr.levels().stream().map(level -> Sample.exact(level.paprDb(), level.ccdf()));
        }
        return Stream.of(rate.sample(x(result.point(), axis), PointField.rates(result)));
    }
}
