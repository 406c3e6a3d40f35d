package org.smradio.host.reports.figure;

import java.util.Locale;
import java.util.Optional;
import org.smradio.api.BadInputException;

/** The ends of an axis, as far as the user gave them. */
public record AxisLimits(Optional<Double> min, Optional<Double> max) {
    public static final AxisLimits NONE = new AxisLimits(Optional.empty(), Optional.empty());

    private static final double LARGEST = 1e100;

    boolean contain(double value) {
        return value >= min.orElse(value) && value <= max.orElse(value);
    }

    /**
     * The fitted scale with these ends.
     *
     * @param axis "x" or "y", as the options have it
     * @throws BadInputException if they leave no range
     */
    Scale applyTo(Scale fitted, String axis) {
        if (equals(NONE)) {
            return fitted;
        }
        String options = "--" + axis + "-min and --" + axis + "-max";
        double from = min.orElse(fitted.min());
        double to = max.orElse(fitted.max());
        if (!(Math.abs(from) <= LARGEST && Math.abs(to) <= LARGEST)) {
            throw new BadInputException(
                    options + " must be numbers between -1e100 and 1e100.", "Give a number in that range.");
        }
        if (fitted.logarithmic() && Math.min(from, to) <= 0) {
            throw new BadInputException(
                    "The " + axis + " axis is logarithmic, so it cannot reach 0 or less.",
                    "Give " + options + " above 0, or add --" + axis + "-scale linear.");
        }
        if (to - from <= Math.max(1 / LARGEST, 1e-9 * Math.abs(to))) {
            throw new BadInputException(
                    String.format(
                            Locale.ROOT,
                            "The %s axis would run from %.4g to %.4g, which leaves no range.",
                            axis,
                            from,
                            to),
                    "Give both " + options + ", with the minimum below the maximum.");
        }
        return fitted.between(from, to);
    }
}
