package org.smradio.host.experiment.binding;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;

/**
 * A number as people write it: {@code 1e6}, {@code 1_000}, {@code 3pi/4}, {@code 15 kHz}. It is kept in decimal, so
 * that 0.3 us is exactly 300 ns.
 *
 * @param unit as typed; empty if there is none
 */
record Quantity(BigDecimal number, String unit) {
    private static final int MAX_LENGTH = 80;
    private static final String DECIMAL = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?";
    private static final Pattern FORM = Pattern.compile("(?<sign>[+-])? *(?<number>" + DECIMAL + ")?"
            + "(?: *\\*? *(?<pi>(?i:pi)|π))?(?: */ *(?<divisor>" + DECIMAL + "))? *(?<unit>[\\p{L}°%][\\p{L}/]*)?");
    private static final Pattern RADIX = Pattern.compile("0x\\p{XDigit}+|0o[0-7]+");
    private static final Pattern NOT_FINITE =
            Pattern.compile("(?i)[+-]?(\\.?(nan|inf|infinity)|∞)( .*)?|.*\\de\\+?\\d{4,}");
    private static final Pattern DIGIT_GROUPS = Pattern.compile("(?<=\\d)(_(?=\\d)| (?=\\d{3}(?!\\d)))");

    static Quantity parse(Param<?> param, Node node) {
        String typed = node instanceof Node.Scalar scalar && scalar.text().length() <= MAX_LENGTH ? scalar.text() : "";
        return of(typed).orElseThrow(() -> refusal(param, node, plain(typed)));
    }

    /** Empty if the text is no number. */
    static Optional<Quantity> of(String typed) {
        String text = typed.length() > MAX_LENGTH ? "" : plain(typed);
        if (RADIX.matcher(text).matches()) {
            BigInteger whole = new BigInteger(text.substring(2), text.charAt(1) == 'x' ? 16 : 8);
            return Optional.of(new Quantity(new BigDecimal(whole), ""));
        }
        Matcher form = FORM.matcher(text);
        boolean isNumber = form.matches() && (form.group("number") != null || form.group("pi") != null);
        if (!isNumber || orOne(form.group("divisor")).signum() == 0) {
            return Optional.empty();
        }
        BigDecimal size = orOne(form.group("number"))
                .multiply(form.group("pi") == null ? BigDecimal.ONE : Units.PI)
                .divide(orOne(form.group("divisor")), MathContext.DECIMAL128);
        String unit = Objects.requireNonNullElse(form.group("unit"), "");
        return Optional.of(new Quantity("-".equals(form.group("sign")) ? size.negate() : size, unit));
    }

    /** Word processors put a minus sign or a dash in place of a hyphen. */
    private static String plain(String typed) {
        String text = typed.replaceAll("[\\u2212\\u2010-\\u2013]", "-").replaceAll("\\p{Zs}", " ");
        return DIGIT_GROUPS.matcher(text.strip()).replaceAll("");
    }

    /** The number in the parameter's own unit. */
    BigDecimal inUnitOf(Param<?> param, Node typed) {
        String wanted = param.unit();
        return Units.factor(unit, wanted)
                .map(number::multiply)
                .orElseThrow(() -> wanted.isEmpty()
                        ? typed.error(
                                param.name() + " has no unit, but it is " + typed.shown() + ".", Expected.fix(param))
                        : typed.error(
                                param.name() + " is in " + wanted + ", not in " + Words.quote(unit) + ".",
                                "Give a bare number, or one in " + Units.relatedTo(wanted) + "."));
    }

    private static BigDecimal orOne(String decimal) {
        return decimal == null ? BigDecimal.ONE : new BigDecimal(decimal);
    }

    private static BadInputException refusal(Param<?> param, Node node, String text) {
        if (text.matches(".*\\d, *[+-]?\\d.*")) {
            return node.error(
                    param.name() + " is " + node.shown() + ", in which the comma is ambiguous.",
                    "Write a fraction as 4.5 and a thousand as 1000"
                            + (param.type() == Param.Type.NUMBERS ? ", and put a list in brackets: [4, 5]." : "."));
        }
        String wanted = NOT_FINITE.matcher(text).matches() ? "a finite number" : "a number";
        return node.error(
                param.name() + " must be " + wanted + ", but it is " + node.shown() + ".", Expected.fix(param));
    }
}
