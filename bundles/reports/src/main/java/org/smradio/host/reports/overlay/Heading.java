package org.smradio.host.reports.overlay;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The quantity and the unit that a column's heading gives.
 *
 * @param quantity what they are once converted, under a name that fits the converted values
 * @param conversion from the unit in the heading to that of the quantity
 */
record Heading(String text, Quantity quantity, boolean isPercent, DoubleUnaryOperator conversion) {
    private static final Pattern UNIT = Pattern.compile(
            "(?i)(?<stem>.*?)(?:[ _,/(\\[]{1,3}(?:in[ _])?|(?=%))(?<unit>%|percent|pct|[kmg]hz|lin|linear|log10)[)\\]_]?");
    private static final Pattern LOGARITHM = Pattern.compile("(?i)(?:log_?10|lg)[ _(]++(.*?)\\)?");

    /** "BER (x 1e-3)" and "BER x 1000" may mean the same, so the direction of a factor is unknown. */
    private static final Pattern FACTOR = Pattern.compile(
            "(?i).*((?<![\\p{L}\\d])[x×*] ?1(0|e)|[(\\[](10\\^|1e-?\\d++[)\\]])|‰|\\bppm\\b|^(log|ln)[ (]).*");

    private static final Pattern COUNT_OR_TIME = Pattern.compile(
            "(n|num|nb)?(bits|symbols|blocks|frames|packets|errors|errs)"
                    + "|trials|runs|count|fra|be|fe|seed|(run|cpu|sim)?time|timestamp|date|elapsed|duration|seconds|hhmmss|throughput|pilotoverhead");
    private static final int LONGEST = 300;

    static Heading of(String text) {
        String name = Normalizer.normalize(text.substring(0, Math.min(text.length(), LONGEST)), Normalizer.Form.NFKC);
        Matcher logarithm = LOGARITHM.matcher(name);
        Matcher unit = UNIT.matcher(logarithm.matches() ? logarithm.group(1) + " log10" : name);
        if (unit.matches()) {
            String stem = unit.group("stem");
            String symbol = unit.group("unit").toLowerCase(Locale.ROOT);
            if (symbol.equals("log10")) {
                return new Heading(text, Quantity.of(stem), false, value -> Math.pow(10, value));
            } else if (symbol.endsWith("hz")) {
                double factor = Math.pow(1000, 1 + "kmg".indexOf(symbol.charAt(0)));
                return new Heading(text, Quantity.of(stem + " (Hz)"), false, value -> value * factor);
            } else if (!symbol.startsWith("lin")) {
                return stem.equalsIgnoreCase("evm")
                        ? new Heading(text, new Quantity("evm_percent", text), true, value -> value)
                        : new Heading(text, Quantity.of(stem), true, value -> value / 100);
            } else if (Quantity.of(stem).isInDecibels()) {
                return new Heading(text, Quantity.of(stem + " (dB)"), false, value -> 10 * Math.log10(value));
            }
        }
        return new Heading(text, Quantity.of(text), false, value -> value);
    }

    double convert(double written) {
        return conversion.applyAsDouble(written);
    }

    /** The key of the usual y that the heading names, also among other words as in "BER of MMSE". */
    Optional<String> usualY() {
        if (Quantity.USUAL_Y.contains(quantity.key())) {
            return Optional.of(quantity.key());
        }
        // These stand beside the BER in results.csv.
        return quantity.key().matches("(ber|ser|bler)(low|high|spatial|symbol)")
                ? Optional.empty()
                : words().stream()
                        .map(Quantity::of)
                        .filter(Quantity::isRate)
                        .map(Quantity::key)
                        .findFirst();
    }

    boolean hasUnclearScale() {
        return FACTOR.matcher(text).matches()
                || (usualY().isPresent()
                        && !quantity.key().matches("(psd|aclr)_db")
                        && words().contains("db")
                        && words().size() == 2);
    }

    boolean isCountOrTime() {
        return words().stream().anyMatch(COUNT_OR_TIME.asMatchPredicate());
    }

    private List<String> words() {
        return List.of(text.replaceAll("(?<=[a-z]{2})(?=[A-Z])|(?<=ber|BER)(?=\\d)", " ")
                .toLowerCase(Locale.ROOT)
                .split("[^\\p{L}\\d]+"));
    }
}
