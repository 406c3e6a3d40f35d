package org.smradio.host.papers.claims;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.smradio.host.reports.figure.Crossing;
import org.smradio.host.reports.figure.Sample;

/** Estimates the required SNR and the slope of a falling curve, whose samples are in order of rising x, in dB. */
final class CurveFit {
    private CurveFit() {}

    /**
     * Where the curve first falls to a rate, by a line in the logarithm of the rate through the two points around it.
     * The lines through the ends of their intervals give the interval: points of one curve share their random draws, so
     * their errors are taken to add. Without such a pair, the result is only bounds.
     */
    static Estimate crossing(List<Sample> curve, double rate) {
        Estimate bounds = bounds(curve, rate);
        return Crossing.first(curve, rate)
                .map(crossing -> within(bounds, crossing))
                .orElse(bounds);
    }

    private static Estimate within(Estimate bounds, Crossing crossing) {
        double value = crossing.x();
        double low = crossing.x(Sample::low);
        double high = crossing.x(Sample::high);
        return new Estimate(
                value,
                Math.min(value, Double.isFinite(low) ? Math.max(low, bounds.low()) : bounds.low()),
                Math.max(value, Double.isFinite(high) ? Math.min(high, bounds.high()) : bounds.high()));
    }

    /** From the last point that is surely above the rate to the first that is surely below. */
    private static Estimate bounds(List<Sample> curve, double rate) {
        double low = Double.NEGATIVE_INFINITY;
        for (Sample sample : curve) {
            if (sample.high() < rate) {
                return Estimate.between(low, sample.x());
            }
            if (!sample.upperBound() && sample.low() > rate) {
                low = sample.x();
            }
        }
        return Estimate.between(low, Double.POSITIVE_INFINITY);
    }

    /**
     * Decades of rate lost in 10 dB, by least squares over the points at or below a rate. A point's weight is the
     * inverse square of its interval's width in decades. Unknown with fewer than two such points.
     */
    static Estimate slope(List<Sample> curve, double below) {
        List<Sample> tail = curve.stream()
                .filter(sample -> sample.y() <= below && sample.hasInterval() && sample.low() > 0)
                .toList();
        if (tail.size() < 2) {
            return Estimate.UNKNOWN;
        }
        double centre = sum(tail, Sample::x) / sum(tail, sample -> 1);
        double spread = sum(tail, sample -> Math.pow(sample.x() - centre, 2));
        double trend = sum(tail, sample -> (sample.x() - centre) * Math.log10(sample.y()));
        return Estimate.of(-10 * trend / spread, 10 / Math.sqrt(spread));
    }

    private static double sum(List<Sample> samples, ToDoubleFunction<Sample> term) {
        return samples.stream()
                .mapToDouble(sample ->
                        term.applyAsDouble(sample) / Math.pow(Math.log10(sample.high() / sample.low()) / 2, 2))
                .sum();
    }
}
