package org.smradio.host.papers.claims;

import java.util.List;
import java.util.Locale;

/**
 * A measured number and its 95 % interval.
 *
 * @param value NaN where the run gives only bounds, as for a rate that a curve does not reach
 * @param low may be infinite, as may {@code high}
 */
public record Estimate(double value, double low, double high) {
    public static final Estimate UNKNOWN = between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Student's t at 97.5 %, for 1 to 10 degrees of freedom. The last also serves for more, and is then cautious. */
    private static final List<Double> STUDENT_T = List.of(12.71, 4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23);

    public static Estimate of(double value, double margin) {
        return new Estimate(value, value - margin, value + margin);
    }

    public static Estimate between(double low, double high) {
        return new Estimate(Double.NaN, low, high);
    }

    /** The mean over random draws, such as seeds. Its interval allows for their scatter. */
    public static Estimate mean(List<Estimate> draws) {
        int count = draws.size();
        if (count == 1) {
            return draws.get(0);
        }
        double mean = draws.stream().mapToDouble(Estimate::value).sum() / count;
        if (Double.isNaN(mean)) {
            return between(
                    draws.stream().mapToDouble(Estimate::low).sum() / count,
                    draws.stream().mapToDouble(Estimate::high).sum() / count);
        }
        double squares = draws.stream()
                .mapToDouble(draw -> Math.pow(draw.value - mean, 2))
                .sum();
        double scatter =
                STUDENT_T.get(Math.min(count - 2, STUDENT_T.size() - 1)) * Math.sqrt(squares / (count - 1) / count);
        // Curves that share their noise do not average it away.
        double noise = draws.stream().mapToDouble(Estimate::margin).sum() / count;
        return of(mean, Math.max(scatter, noise));
    }

    public boolean isKnown() {
        return !Double.isNaN(value);
    }

    /** Takes the two as independent, which is cautious for curves on the same random draws. */
    public Estimate minus(Estimate other) {
        if (!isKnown() || !other.isKnown()) {
            return between(low - other.high, high - other.low);
        }
        double difference = value - other.value;
        return new Estimate(
                difference,
                difference - Math.hypot(value - low, other.high - other.value),
                difference + Math.hypot(high - value, other.value - other.low));
    }

    /** Holds if the whole interval is inside the range, and fails if all of it is outside. An end may be infinite. */
    public Verdict within(double from, double to) {
        if (high < from || low > to) {
            return Verdict.DOES_NOT_HOLD;
        }
        return low >= from && high <= to ? Verdict.HOLDS : Verdict.TOO_SHORT;
    }

    /**
     * As "7.62 ± 0.21 dB", with the longer side of the interval, or as "more than 3.10 dB".
     *
     * @param unit with its space in front; may be empty
     */
    public String text(String unit) {
        if (isKnown() && Double.isFinite(margin())) {
            return number(value) + " ± " + number(margin()) + unit;
        }
        if (Double.isFinite(low)) {
            return (Double.isFinite(high) ? number(low) + " to " + number(high) : "more than " + number(low)) + unit;
        }
        return Double.isFinite(high) ? "less than " + number(high) + unit : "not reached";
    }

    private double margin() {
        return Math.max(value - low, high - value);
    }

    /** With a true minus sign, which no spreadsheet takes for a formula. */
    private static String number(double value) {
        return String.format(Locale.ROOT, "%.2f", Math.abs(value) < 0.005 ? 0 : value)
                .replace('-', '−');
    }
}
