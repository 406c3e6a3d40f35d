package org.smradio.host.experiment.binding;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smradio.api.Value;

/** Reads a ratio as people write it: 2/3, 0.75, or 0.667 for two thirds. */
final class Fractions {
    private static final Pattern RATIO = Pattern.compile("([1-9]\\d{0,8})\\s*/\\s*([1-9]\\d{0,8})");
    private static final Pattern DECIMAL = Pattern.compile("\\d{0,2}\\.\\d{1,17}|\\d{1,2}");
    private static final int LARGEST_ROUNDED_DENOMINATOR = 9;
    private static final int MAX_EXACT_DIGITS = 7;

    private Fractions() {}

    static Optional<Value.Fraction> parse(String typed) {
        String text = typed.strip();
        Matcher ratio = RATIO.matcher(text);
        if (ratio.matches()) {
            return Optional.of(new Value.Fraction(Integer.parseInt(ratio.group(1)), Integer.parseInt(ratio.group(2))));
        }
        if (!DECIMAL.matcher(text).matches() || new BigDecimal(text).signum() == 0) {
            return Optional.empty();
        }
        BigDecimal decimal = new BigDecimal(text).stripTrailingZeros();
        return rounded(decimal).or(() -> exact(decimal));
    }

    /** Three or more digits that differ from a simple fraction only in the last one stand for that fraction. */
    private static Optional<Value.Fraction> rounded(BigDecimal decimal) {
        double value = decimal.doubleValue();
        double lastDigit = Math.max(1e-12, Math.pow(10, -decimal.scale()));
        for (int denominator = 2; decimal.scale() >= 3 && denominator <= LARGEST_ROUNDED_DENOMINATOR; denominator++) {
            int numerator = (int) Math.round(value * denominator);
            if (numerator > 0 && Math.abs(value - (double) numerator / denominator) < 0.9 * lastDigit) {
                return Optional.of(new Value.Fraction(numerator, denominator));
            }
        }
        return Optional.empty();
    }

    private static Optional<Value.Fraction> exact(BigDecimal decimal) {
        int digits = Math.max(0, decimal.scale());
        return digits > MAX_EXACT_DIGITS
                ? Optional.empty()
                : Optional.of(
                        new Value.Fraction(decimal.movePointRight(digits).intValueExact(), (int) Math.pow(10, digits)));
    }
}
