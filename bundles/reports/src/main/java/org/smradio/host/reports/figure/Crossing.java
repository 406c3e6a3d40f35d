package org.smradio.host.reports.figure;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Two neighbouring samples of a curve, between which it falls to a rate. Neither is a mere upper bound.
 *
 * @param above the earlier one
 */
public record Crossing(Sample above, Sample below, double rate) {
    /** The first on a curve in order of rising x; empty where it would take extrapolation. */
    public static Optional<Crossing> first(List<Sample> curve, double rate) {
        return IntStream.range(1, curve.size())
                .mapToObj(i -> new Crossing(curve.get(i - 1), curve.get(i), rate))
                .filter(pair -> !pair.above.upperBound() && !pair.below.upperBound())
                .filter(pair -> pair.above.y() > rate && pair.below.y() <= rate)
                .findFirst();
    }

    /** By a line in the logarithm of the rate. */
    public double x() {
        return x(Sample::y);
    }

    /** The same for other y values, such as the ends of the intervals. NaN unless that line falls. */
    public double x(ToDoubleFunction<Sample> height) {
        double start = height.applyAsDouble(above);
        double fall = Math.log(start / height.applyAsDouble(below));
        return fall > 0 ? above.x() + (below.x() - above.x()) * Math.log(start / rate) / fall : Double.NaN;
    }
}
