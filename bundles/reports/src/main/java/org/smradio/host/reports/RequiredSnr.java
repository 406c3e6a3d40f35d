package org.smradio.host.reports;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Snr;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.reports.figure.Crossing;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.ErrorRates;

/**
 * The Es/N0 at which a curve first falls to an error rate, in dB.
 *
 * @param snrDb NaN where the measured points do not enclose the rate
 * @param lowDb with {@code highDb}, its 95 % interval. An end is NaN unless a point on that side is clear of the rate
 * @param snrOverEbn0Db what to take off for Eb/N0
 */
record RequiredSnr(ErrorMetric metric, double rate, double snrDb, double lowDb, double highDb, double snrOverEbn0Db) {
    /** Between rates that are closer than this, chance decides too much of the slope. */
    private static final double RATIO_FOR_SLOPE = 1.4;

    static List<Double> usualRates(ErrorMetric metric) {
        return metric == ErrorMetric.BLER ? List.of(1e-1, 1e-2, 1e-3) : List.of(1e-2, 1e-3, 1e-4);
    }

    /** One for each of the usual rates; none unless the x axis is the noise level. */
    static List<RequiredSnr> usual(CurveResult curve, Experiment.Axis axis, ErrorMetric metric) {
        boolean alongNoise = axis == Experiment.Axis.SNR || axis == Experiment.Axis.EBN0;
        return alongNoise && curve.points().stream().allMatch(point -> point.outcome() instanceof ErrorRates)
                ? usualRates(metric).stream()
                        .map(rate -> of(curve, metric, rate))
                        .toList()
                : List.of();
    }

    static Optional<RequiredSnr> ofTarget(CurveResult curve) {
        return curve.curve().target().map(target -> of(curve, ErrorMetric.of(target), target.rate()));
    }

    /**
     * Interpolates in the logarithm of the rate. The interval is that of the rate, divided by the curve's slope (the delta
     * method). Neighbouring points share their random draws, so their errors are not taken to average out.
     */
    private static RequiredSnr of(CurveResult curve, ErrorMetric metric, double rate) {
        List<Sample> samples =
                ResultFigure.series(curve, Experiment.Axis.SNR, metric).samples();
        Optional<Crossing> found = Crossing.first(samples, rate);
        if (found.isEmpty()) {
            return new RequiredSnr(metric, rate, Double.NaN, Double.NaN, Double.NaN, 0);
        }
        Crossing crossing = found.get();
        int below = samples.indexOf(crossing.below());
        double x = crossing.x();
        double share = (x - crossing.above().x())
                / (crossing.below().x() - crossing.above().x());
        ToDoubleFunction<ToDoubleFunction<Sample>> shift = end -> dbPerNeper(samples, below)
                * ((1 - share)
                                * Math.log(end.applyAsDouble(crossing.above())
                                        / crossing.above().y())
                        + share
                                * Math.log(end.applyAsDouble(crossing.below())
                                        / crossing.below().y()));
        boolean clearAbove = samples.stream().limit(below).anyMatch(one -> !one.upperBound() && one.low() > rate);
        boolean clearBelow = samples.stream().skip(below).anyMatch(one -> one.high() < rate);
        Snr any = curve.points().get(0).point().snr().orElseThrow();
        return new RequiredSnr(
                metric,
                rate,
                x,
                clearAbove ? x + shift.applyAsDouble(Sample::low) : Double.NaN,
                clearBelow ? x + shift.applyAsDouble(Sample::high) : Double.NaN,
                any.snrDb() - any.ebn0Db());
    }

    /** The inverse slope around two neighbouring samples, of which the second has this index. NaN unless the curve falls. */
    private static double dbPerNeper(List<Sample> samples, int below) {
        int from = below - 1;
        int to = below;
        for (int step = 0;
                step < samples.size()
                        && samples.get(from).y()
                                < RATIO_FOR_SLOPE * samples.get(to).y();
                step++) {
            from -= from > 0 && !samples.get(from - 1).upperBound() ? 1 : 0;
            to += to + 1 < samples.size() && !samples.get(to + 1).upperBound() ? 1 : 0;
        }
        double fall = Math.log(samples.get(from).y() / samples.get(to).y());
        return fall > 0 ? (samples.get(to).x() - samples.get(from).x()) / fall : Double.NaN;
    }

    boolean isReached() {
        return !Double.isNaN(snrDb);
    }

    /** The level with its interval, as Eb/N0 on that axis, and as Es/N0 on any other. */
    Sample at(double x, Experiment.Axis axis) {
        double less = axis == Experiment.Axis.EBN0 ? snrOverEbn0Db : 0;
        return Sample.estimate(x, snrDb - less, lowDb - less, highDb - less);
    }

    /** As results.json has it. */
    ObjectNode json() {
        ObjectNode json = JsonMapping.object().put(metric.key(), rate);
        for (Experiment.Axis axis : List.of(Experiment.Axis.SNR, Experiment.Axis.EBN0)) {
            Sample level = at(0, axis);
            String name = ResultsJson.axisName(axis);
            json.put(name, level.y()).put(name + "_low", level.low()).put(name + "_high", level.high());
        }
        return json;
    }
}
