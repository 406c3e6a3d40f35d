package org.smradio.host.experiment.binding;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The units that may stand in for a parameter's own. */
final class Units {
    static final BigDecimal PI = new BigDecimal("3.141592653589793238462643383279503");

    /** The first spelling is the one that messages show. */
    private record Unit(String base, BigDecimal size, List<String> spellings) {
        Unit(String base, String size, String... spellings) {
            this(base, new BigDecimal(size), List.of(spellings));
        }
    }

    private static final List<Unit> ALL = List.of(
            new Unit("Hz", "1", "Hz", "S/s", "sps"),
            new Unit("Hz", "1e3", "kHz", "kS/s", "ksps"),
            new Unit("Hz", "1e6", "MHz", "MS/s", "Msps"),
            new Unit("Hz", "1e9", "GHz"),
            new Unit("s", "1e-9", "ns"),
            new Unit("s", "1e-6", "us", "\u00b5s", "\u03bcs"),
            new Unit("s", "1e-3", "ms"),
            new Unit("s", "1", "s", "sec", "second", "seconds"),
            new Unit("s", "60", "min", "minute", "minutes"),
            new Unit("s", "3600", "h", "hour", "hours"),
            new Unit("rad", "1", "rad", "radian", "radians"),
            new Unit(
                    "rad",
                    PI.divide(BigDecimal.valueOf(180), MathContext.DECIMAL128),
                    List.of("deg", "°", "degree", "degrees")));

    private Units() {}

    /** How many of the wanted unit make one of the typed unit; empty if they measure different things. */
    static Optional<BigDecimal> factor(String typed, String wanted) {
        if (typed.isEmpty() || typed.equalsIgnoreCase(wanted) || (typed + "s").equalsIgnoreCase(wanted)) {
            return Optional.of(BigDecimal.ONE);
        }
        // Letter case is ignored, except where it would turn milli into mega.
        if (typed.equals("mHz")) {
            return Optional.empty();
        }
        return find(wanted)
                .flatMap(to -> find(typed)
                        .filter(from -> from.base().equals(to.base()))
                        .map(from -> from.size().divide(to.size(), MathContext.DECIMAL128)));
    }

    /** "Hz, kHz, MHz, GHz". */
    static String relatedTo(String wanted) {
        return find(wanted)
                .map(to -> ALL.stream()
                        .filter(unit -> unit.base().equals(to.base()))
                        .map(unit -> unit.spellings().get(0))
                        .collect(Collectors.joining(", ")))
                .orElse(wanted);
    }

    private static Optional<Unit> find(String symbol) {
        String lower = symbol.toLowerCase(Locale.ROOT);
        return ALL.stream()
                .filter(unit -> unit.spellings().stream().anyMatch(lower::equalsIgnoreCase))
                .findFirst();
    }
}
