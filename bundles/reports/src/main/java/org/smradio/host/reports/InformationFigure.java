package org.smradio.host.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.Estimate;
import org.smradio.host.simulation.ExitCurve;
import org.smradio.host.simulation.InformationRates;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;

/** The lines and the axis titles of information rates and of an EXIT chart. */
public final class InformationFigure {
    public static final Label RATE = Label.of("Rate (bits per channel use)");
    public static final Label EXIT_X = exitTitle("A", "E");
    public static final Label EXIT_Y = exitTitle("E", "A");

    private InformationFigure() {}

    private static Label exitTitle(String ofDetector, String ofDecoder) {
        return Label.of("Detector ")
                .italic("I")
                .sub(ofDetector)
                .plain(", decoder ")
                .italic("I")
                .sub(ofDecoder);
    }

    /** Each curve's GMI, and then its alphabet's mutual information as a thin line. */
    static List<Series> rates(RunResult run) {
        List<Series> measured = new ArrayList<>();
        List<Series> alphabets = new ArrayList<>();
        Experiment.Axis axis = run.experiment().axis();
        for (CurveResult curve : run.curves()) {
            String name = curve.curve().name();
            List<Sample> mi = samples(curve, axis, rates -> rates.mi().stream());
            if (!mi.isEmpty()) {
                alphabets.add(Series.beside(name, measured.size(), "MI of the alphabet", mi));
            }
            measured.add(new Series(name, samples(curve, axis, rates -> Stream.of(rates.gmi()))));
        }
        return Stream.concat(measured.stream(), alphabets.stream()).toList();
    }

    private static List<Sample> samples(
            CurveResult curve, Experiment.Axis axis, Function<InformationRates, Stream<Estimate>> read) {
        return curve.points().stream()
                .flatMap(result -> read.apply((InformationRates) result.outcome())
                        .map(rate -> sample(ResultFigure.x(result.point(), axis), rate)))
                .toList();
    }

    static Series exit(CurveResult curve) {
        List<Sample> samples = curve.points().stream()
                .flatMap(result -> ((ExitCurve) result.outcome()).levels().stream())
                .map(level -> sample(level.prior(), level.extrinsic()))
                .toList();
        boolean decoder = curve.points().stream().anyMatch(InformationFigure::isDecoder);
        return new Series(curve.curve().name(), decoder ? swapAxes(samples) : samples);
    }

    static boolean isDecoder(PointResult result) {
        return result.point().measurement() instanceof Measurement.DecoderExit;
    }

    /** A series is drawn in the order of x, so sampling noise on a flat part must not make x fall. */
    public static List<Sample> swapAxes(List<Sample> byRisingPrior) {
        List<Sample> swapped = new ArrayList<>();
        double extrinsic = 0;
        for (Sample sample : byRisingPrior) {
            extrinsic = Math.max(extrinsic, sample.upperBound() ? 0 : sample.y());
            swapped.add(Sample.exact(extrinsic, sample.x()));
        }
        return swapped;
    }

    private static Sample sample(double x, Estimate y) {
        return Sample.estimate(x, y.value(), y.low(), y.high());
    }
}
