package org.smradio.host.reports;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.smradio.api.Value;

/** Numbers as a paper prints them, in HTML. */
public final class HtmlNumbers {
    private static final String NONE = "–";

    private HtmlNumbers() {}

    /** Three digits and a power of ten. */
    public static String rate(double rate) {
        if (rate == 0) {
            return "0";
        }
        if (!Double.isFinite(rate)) {
            return NONE;
        }
        String[] parts = String.format(Locale.ROOT, "%.2e", rate).split("e", 2);
        int exponent = Integer.parseInt(parts[1]);
        return exponent == 0 ? parts[0] : parts[0] + "×10<sup>" + withMinus(Integer.toString(exponent)) + "</sup>";
    }

    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String counted(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** As it was typed, without floating-point rounding errors. */
    public static String setting(double value) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        double rounded = BigDecimal.valueOf(value).round(new MathContext(10)).doubleValue();
        return withMinus(new Value.Real(rounded).text());
    }

    public static String threeDigits(double value) {
        return Double.isFinite(value)
                ? withMinus(BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString())
                : NONE;
    }

    static String hundredths(double value) {
        return Double.isFinite(value) ? withMinus(String.format(Locale.ROOT, "%.2f", value)) : NONE;
    }

    private static String withMinus(String number) {
        return number.replace('-', '−');
    }
}
