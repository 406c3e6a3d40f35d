package org.smradio.plugins.baselines.codebook;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smradio.api.signal.Complex;

/** Complex numbers as NumPy, MATLAB, spreadsheets and people write them. */
final class ComplexText {
    private static final String REAL = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[+-]?\\d++)?";

    /** A sign, then 2, 2j, 2*j, j2, j*2 or j. NumPy has written "+-". */
    private static final Pattern TERM = Pattern.compile(
            " *+(?<sign>\\+ *+-|[+-])? *+(?:(?<before>" + REAL + ")(?<unit> *+\\*? *+[ij])?|[ij](?:\\*?(?<after>" + REAL
                    + "))?) *+",
            Pattern.CASE_INSENSITIVE);

    private ComplexText() {}

    /** Empty unless the text is a real part, an imaginary part, or one of each, with or without parentheses. */
    static Optional<Complex> parse(String text) {
        String bare = text.startsWith("(") && text.endsWith(")") ? text.substring(1, text.length() - 1) : text;
        Matcher term = TERM.matcher(bare);
        double[] parts = new double[2];
        boolean[] seen = new boolean[2];
        int at = 0;
        do {
            if (!term.region(at, bare.length()).lookingAt()) {
                return Optional.empty();
            }
            String sign = term.group("sign");
            String before = term.group("before");
            int part = before != null && term.group("unit") == null ? 0 : 1;
            if (seen[part] || (at > 0 && sign == null)) {
                return Optional.empty();
            }
            String digits = before != null ? before : term.group("after");
            seen[part] = true;
            parts[part] =
                    (digits == null ? 1 : Double.parseDouble(digits)) * (sign != null && sign.endsWith("-") ? -1 : 1);
            at = term.end();
        } while (at < bare.length());
        return Optional.of(new Complex(parts[0], parts[1]));
    }
}
