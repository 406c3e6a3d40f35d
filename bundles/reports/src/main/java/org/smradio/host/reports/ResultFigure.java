package org.smradio.host.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.smradio.api.Value;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.experiment.Sweep;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.theory.TheoryLine;

/** Decides what the figure of a run shows. */
public final class ResultFigure {
    private ResultFigure() {}

    /** A figure of the BER also has the curves' theory. A radio's curve has the simulation on its channels beside it. */
    public static Figure of(RunResult run, ErrorMetric rate) {
        Experiment experiment = run.experiment();
        Experiment.Axis axis = experiment.axis();
        if (axis == Experiment.Axis.PRIOR) {
            List<Series> chart =
                    run.curves().stream().map(InformationFigure::exit).toList();
            return fitted(run, InformationFigure.EXIT_Y, false, chart);
        }
        if (experiment.measuresInformation()) {
            return fitted(run, InformationFigure.RATE, false, InformationFigure.rates(run));
        }
        boolean spectrum = experiment.measuresSpectrum();
        List<Series> series = new ArrayList<>();
        String yTitle;
        if (spectrum && axis == Experiment.Axis.SWEEP) {
            yTitle = "ACLR, and EVM (dB below the signal)";
            run.curves().forEach(curve -> series.add(swept(curve, "ACLR", PowerSpectrum::aclrDb)));
            run.curves().forEach(curve -> series.add(swept(curve, "EVM", measured -> -measured.evmDb())));
        } else {
            yTitle = spectrum ? "Power density (dB)" : axis == Experiment.Axis.PAPR ? "CCDF" : rate.title();
            run.curves().forEach(curve -> series.add(series(curve, axis, rate)));
        }
        for (int owner = 0; owner < run.curves().size() && rate == ErrorMetric.BER; owner++) {
            CurveResult curve = run.curves().get(owner);
            for (TheoryLine line : curve.theory()) {
                List<Sample> samples = line.levels().stream()
                        .filter(level -> level.ber() > 0)
                        .map(level -> Sample.exact(x(level, axis), level.ber()))
                        .toList();
                series.add(Series.ofTheory(curve.curve().name(), owner, line.bound(), samples));
            }
        }
        for (int owner = 0; owner < run.curves().size(); owner++) {
            CurveResult curve = run.curves().get(owner);
            List<Sample> simulated = simulated(curve, axis, rate);
            if (!simulated.isEmpty()) {
                series.add(Series.beside(curve.curve().name(), owner, "simulated", simulated));
            }
        }
        return fitted(run, Label.of(yTitle), !spectrum, series);
    }

    private static Figure fitted(RunResult run, Label yTitle, boolean logarithmic, List<Series> series) {
        Experiment experiment = run.experiment();
        String footnote = run.complete() ? "" : "Incomplete run: only the finished points are shown.";
        return Figure.fitted(
                experiment.title(),
                xTitle(experiment),
                xs -> xScale(experiment, xs),
                yTitle,
                logarithmic,
                series,
                footnote);
    }

    private static List<Sample> simulated(CurveResult curve, Experiment.Axis axis, ErrorMetric rate) {
        return curve.points().stream()
                .flatMap(result -> result.reception().stream()
                        .map(reception -> Sample.exact(x(result.point(), axis), rate.simulated(reception))))
                .filter(sample -> sample.y() > 0)
                .toList();
    }

    static Label xTitle(Experiment experiment) {
        return switch (experiment.axis()) {
            case SNR -> energyOverNoise("s");
            case EBN0 -> energyOverNoise("b");
            case PRIOR -> InformationFigure.EXIT_X;
            case PAPR -> Label.of("PAPR (dB)");
            case FREQUENCY -> Label.of("Frequency (MHz)");
            case SWEEP -> title(experiment.sweep().orElseThrow());
        };
    }

    static Label title(Sweep sweep) {
        return Label.of(sweep.unit().isEmpty() ? sweep.key() : sweep.key() + " (" + sweep.unit() + ")");
    }

    static Scale scale(Sweep sweep, List<Double> values) {
        return sweep.unit().startsWith("dB") ? Scale.linear(values) : Scale.linearOrLogarithmic(values);
    }

    static double x(Point point, Experiment.Axis axis) {
        return x(point.snr(), point.swept(), axis);
    }

    static double x(TheoryLine.Level level, Experiment.Axis axis) {
        return x(Optional.of(level.snr()), level.swept(), axis);
    }

    private static double x(Optional<Snr> snr, Optional<Value> swept, Experiment.Axis axis) {
        return switch (axis) {
            case SNR -> snr.map(Snr::snrDb).orElse(Double.NaN);
            case EBN0 -> snr.orElseThrow().ebn0Db();
            case SWEEP -> Double.parseDouble(swept.orElseThrow().text());
            case PAPR, FREQUENCY, PRIOR -> throw new IllegalArgumentException("This point spans the whole axis");
        };
    }

    /** The title of a noise axis, per "s" for a symbol or "b" for a bit. */
    public static Label energyOverNoise(String per) {
        return Label.of("").italic("E").sub(per).plain("/").italic("N").sub("0").plain(" (dB)");
    }

    private static Scale xScale(Experiment experiment, List<Double> drawn) {
        Experiment.Axis axis = experiment.axis();
        List<Double> values = drawn;
        if (values.isEmpty()
                && !List.of(Experiment.Axis.PAPR, Experiment.Axis.FREQUENCY, Experiment.Axis.PRIOR)
                        .contains(axis)) {
            values = experiment
                    .points()
                    .map(point -> x(point, axis))
                    .filter(Double::isFinite)
                    .toList();
        }
        return axis == Experiment.Axis.SWEEP ? scale(experiment.sweep().orElseThrow(), values) : Scale.linear(values);
    }

    /** The rate matters only to a curve of error rates. */
    public static Series series(CurveResult curve, Experiment.Axis axis, ErrorMetric rate) {
        return new Series(
                curve.curve().name(),
                curve.points().stream()
                        .flatMap(point -> samples(point, axis, rate))
                        .toList());
    }

    private static Stream<Sample> samples(PointResult result, Experiment.Axis axis, ErrorMetric rate) {
        if (result.outcome() instanceof PowerSpectrum spectrum) {
            Measurement.Spectrum measurement =
                    (Measurement.Spectrum) result.point().measurement();
            return spectrum.levels().stream()
                    .map(level -> Sample.exact(level.hz(measurement) / 1e6, level.densityDb()));
        }
        Stream<Sample> samples = result.outcome() instanceof PaprCcdf papr
                ? papr.levels().stream().map(level -> Sample.exact(level.paprDb(), level.ccdf()))
                : Stream.of(rate.sample(x(result.point(), axis), (ErrorRates) result.outcome()));
        // The PAPR of a silent block is −∞ dB.
        return samples.filter(sample -> Double.isFinite(sample.x()) && sample.y() > 0);
    }

    private static Series swept(CurveResult curve, String name, ToDoubleFunction<PowerSpectrum> read) {
        List<Sample> samples = new ArrayList<>();
        for (PointResult result : curve.points()) {
            double y = read.applyAsDouble((PowerSpectrum) result.outcome());
            samples.add(Sample.exact(x(result.point(), Experiment.Axis.SWEEP), y));
        }
        return new Series(curve.curve().name() + ", " + name, samples);
    }
}
