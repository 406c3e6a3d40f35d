package org.smradio.plugins.channels;

import java.math.BigDecimal;
import java.math.MathContext;
import org.smradio.api.Value;

/** Numbers for messages, the same in every locale. */
final class Quantities {
    private static final MathContext DIGITS = new MathContext(9);

    private Quantities() {}

    /** Without the rounding noise of the arithmetic that gave it. */
    static String number(double value) {
        return new Value.Real(BigDecimal.valueOf(value).round(DIGITS).doubleValue()).text();
    }

    static String hertz(double hz) {
        if (hz >= 1e6) {
            return number(hz / 1e6) + " MHz";
        }
        return hz >= 1e3 ? number(hz / 1e3) + " kHz" : number(hz) + " Hz";
    }

    /** "1 delay", "2 delays". */
    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
