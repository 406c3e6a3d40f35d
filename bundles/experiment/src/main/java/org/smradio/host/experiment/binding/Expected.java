package org.smradio.host.experiment.binding;

import org.smradio.api.Param;
import org.smradio.api.Value;

/** Says in words what a parameter takes, for help and for messages. */
public final class Expected {
    private Expected() {}

    /** "a whole number from 1 to 64", "a number in Hz, at least 0", "one of use, block". */
    public static String of(Param<?> param) {
        return switch (param.type()) {
            case INTEGER -> "a whole number" + unitAndRange(param);
            case NUMBER -> "a number" + unitAndRange(param);
            case NUMBERS -> "a list of numbers" + unitAndRange(param);
            case CHOICE -> (param.choices().size() > 1 ? "one of " : "") + String.join(", ", param.choices());
            case CHOICES -> "a list of names from " + String.join(", ", param.choices());
            case FLAG -> "true or false";
            case TEXT -> "a name";
            case FRACTION -> "a fraction such as 1/2" + unitAndRange(param);
            case FILE -> "a file's path";
        };
    }

    static String fix(Param<?> param) {
        return "Set " + param.name() + " to " + of(param) + ".";
    }

    private static String unitAndRange(Param<?> param) {
        // The ends of an int are no limit that anyone chose.
        boolean below = Double.isFinite(param.min()) && param.min() != Integer.MIN_VALUE;
        boolean above = Double.isFinite(param.max()) && param.max() != Integer.MAX_VALUE;
        String unit = param.unit().isEmpty() ? "" : " " + param.unit();
        if (below && above) {
            return " from " + text(param.min()) + " to " + text(param.max()) + unit;
        }
        if (below || above) {
            return (below ? ", at least " + text(param.min()) : ", at most " + text(param.max())) + unit;
        }
        return unit.isEmpty() ? "" : " in" + unit;
    }

    private static String text(double limit) {
        if (Math.abs(limit) == 2 * Math.PI) {
            return limit < 0 ? "-2π" : "2π";
        }
        String text = new Value.Real(limit).text().replace("e+", "e");
        // A long run of zeros is hard to read.
        return text.matches("-?10{7,}") ? text.replaceFirst("0+", "e" + Math.round(Math.log10(Math.abs(limit)))) : text;
    }
}
