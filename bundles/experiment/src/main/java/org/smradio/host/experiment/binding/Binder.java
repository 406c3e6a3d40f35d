package org.smradio.host.experiment.binding;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Located;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;

/** Checks what a user typed against parameters' declarations, be they a plugin's or the host's own. */
public final class Binder {
    private static final List<String> TRUE = List.of("true", "yes", "on");
    private static final List<String> FALSE = List.of("false", "no", "off");

    private final InputFiles files;

    /** Paths will be relative to {@code folder}. */
    public Binder(Path folder) {
        files = new InputFiles(folder);
    }

    /** For an experiment file, to whose folder paths are relative. */
    public static Binder beside(Path file) {
        return new Binder(file.toAbsolutePath().resolveSibling(""));
    }

    public InputFiles files() {
        return files;
    }

    /** The parameter that a key stands for, in any spelling. */
    public static Optional<Param<?>> find(List<Param<?>> params, String key) {
        List<String> names = params.stream().map(Param::name).toList();
        return Words.match(key, names).map(name -> params.get(names.indexOf(name)));
    }

    /**
     * The given values and all fixed defaults. Entries that are none of the parameters are left to the caller.
     *
     * @param owner whose parameters these are, for messages: "waveform ofdm"
     * @param where is blamed for a missing parameter
     */
    public Settings bind(String owner, List<Param<?>> params, Collection<Entry> given, Located where) {
        Map<String, Value> values = new HashMap<>();
        for (Entry entry : given) {
            find(params, entry.key()).ifPresent(param -> values.put(param.name(), value(param, entry.value())));
        }
        for (Param<?> param : params) {
            param.defaultValue().ifPresent(value -> values.putIfAbsent(param.name(), value));
            if (param.required() && !values.containsKey(param.name())) {
                throw where.error(
                        owner + " needs the parameter " + param.name() + ".",
                        ("Write {type: ..., " + param.name() + ": ...}, with " + Expected.of(param) + ". "
                                        + param.help())
                                .strip());
            }
        }
        return new Settings(values);
    }

    public Value value(Param<?> param, Node node) {
        if (node.isEmpty()) {
            throw node.error(param.name() + " has no value.", Expected.fix(param));
        }
        return switch (param.type()) {
            case INTEGER -> new Value.Whole(whole(param, node));
            case NUMBER -> new Value.Real(number(param, node).doubleValue());
            case NUMBERS ->
                new Value.Reals(Ranges.numbers(param, node).stream()
                        .map(item -> number(param, item).doubleValue())
                        .toList());
            case CHOICE -> new Value.Choice(choice(param, scalar(param, node)));
            case CHOICES -> new Value.Text(choices(param, node).toString());
            case FLAG -> new Value.Flag(flag(param, scalar(param, node)));
            case TEXT -> new Value.Text(scalar(param, node).text().strip());
            case FRACTION -> fraction(param, scalar(param, node));
            case FILE -> new Value.File(files.open(scalar(param, node)));
        };
    }

    private static BigDecimal number(Param<?> param, Node node) {
        if (node instanceof Node.Sequence) {
            throw wrong(param, node, "");
        }
        BigDecimal number = Quantity.parse(param, node).inUnitOf(param, node);
        double rounded = number.doubleValue();
        if (!Double.isFinite(rounded) || rounded < param.min() || rounded > param.max()) {
            throw outOfRange(param, node, rounded >= param.max());
        }
        // Its inverse, or its square, would leave the range of a double.
        if (rounded != 0 && Math.abs(rounded) < 1e-100) {
            throw node.error(
                    param.name() + " is " + node.shown() + ", but a number other than 0 is at least 1e-100 in size.",
                    "Write 0, or a larger number.");
        }
        return number;
    }

    private static long whole(Param<?> param, Node node) {
        BigDecimal number = number(param, node);
        if (number.stripTrailingZeros().scale() > 0) {
            throw wrong(param, node, "");
        }
        if (number.toBigInteger().bitLength() >= Long.SIZE) {
            throw outOfRange(param, node, number.signum() > 0);
        }
        return number.longValueExact();
    }

    private static Value.Fraction fraction(Param<?> param, Node.Scalar typed) {
        Value.Fraction fraction = Fractions.parse(typed.text()).orElseThrow(() -> wrong(param, typed, ""));
        if (fraction.value() < param.min() || fraction.value() > param.max()) {
            throw outOfRange(param, typed, fraction.value() > param.max());
        }
        return fraction;
    }

    private static String choice(Param<?> param, Node.Scalar typed) {
        return Words.match(typed.text(), param.choices())
                .orElseThrow(() -> wrong(param, typed, Words.suggestion(typed.text(), param.choices())));
    }

    private static boolean flag(Param<?> param, Node.Scalar typed) {
        String word = Words.fold(typed.text());
        if (!TRUE.contains(word) && !FALSE.contains(word)) {
            throw wrong(param, typed, "");
        }
        return TRUE.contains(word);
    }

    /** From a list, or from the text that a form or a stored result holds for one. */
    private static List<String> choices(Param<?> param, Node node) {
        Stream<Node.Scalar> items = node instanceof Node.Sequence list
                ? list.items().stream().map(item -> scalar(param, item))
                : Stream.of(scalar(param, node).text().split("[\\[\\],\\s]+", -1))
                        .filter(word -> !word.isEmpty())
                        .map(word -> new Node.Scalar(word, node.place()));
        return items.map(item -> choice(param, item)).toList();
    }

    private static Node.Scalar scalar(Param<?> param, Node node) {
        if (node instanceof Node.Scalar scalar) {
            return scalar;
        }
        throw wrong(param, node, "");
    }

    private static BadInputException outOfRange(Param<?> param, Node node, boolean above) {
        String problem = param.name() + " is " + node.shown() + ", which is too " + (above ? "high." : "low.");
        return node.error(problem, Expected.fix(param));
    }

    private static BadInputException wrong(Param<?> param, Node node, String suggestion) {
        boolean several = node instanceof Node.Sequence && param.type() != Param.Type.NUMBERS;
        return node.error(
                param.name() + " cannot be " + node.shown() + ".",
                suggestion + Expected.fix(param) + (several ? " To try several values, list them under sweep." : ""));
    }
}
