package org.smradio.host.experiment.binding;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;

/** Writes out lists and ranges: {@code [1, 2]}, {@code 0:2:14}, {@code 0:14}, {@code {from: 0, to: 14, step: 2}}. */
public final class Ranges {
    private static final int MAX_VALUES = 1000;
    private static final List<String> KEYS = List.of("from", "to", "step");
    private static final String FORMS = "Write from:step:to as in 0:2:14, or {from: 0, to: 14, step: 2}.";
    /** MATLAB's [0 100 200] is one text to YAML, and must not pass for a number with its digits in groups. */
    private static final Pattern SPACED = Pattern.compile("\\d\\s++[-+\u2212]?\\d");
    /** Lets 0:1/3:1 reach its end, although a third has no exact decimal. */
    private static final BigDecimal SLACK = new BigDecimal("1e-20");
    /** Far more digits than a double has, and few enough to drop the error in three thirds. */
    private static final MathContext DIGITS = new MathContext(25);

    private Ranges() {}

    public static boolean isRange(Node.Mapping map) {
        return KEYS.stream().anyMatch(key -> map.find(key).isPresent());
    }

    /** The entries of a list, or else the value alone. There is at least one. */
    public static List<Node> items(String name, Node node) {
        List<Node> items = node.items();
        if (items.isEmpty()) {
            throw node.error(name + " is an empty list.", "Give at least one value.");
        }
        if (items.size() > MAX_VALUES) {
            throw tooMany(name, node);
        }
        return items;
    }

    /** As {@link #items}, with each range replaced by its numbers. */
    public static List<Node> numbers(Param<?> param, Node node) {
        List<Node> numbers = new ArrayList<>();
        for (Node item : items(param.name(), node)) {
            if (item instanceof Node.Scalar scalar
                    && SPACED.matcher(scalar.text()).find()) {
                throw item.error(
                        param.name() + " has " + item.shown() + ", which could be one number or several.",
                        "Write a list with commas, as in [0, 100, 200], and no space inside a number.");
            }
            if (item instanceof Node.Mapping map) {
                numbers.addAll(fromMap(param, map));
            } else if (item instanceof Node.Scalar scalar && scalar.text().contains(":")) {
                numbers.addAll(fromColons(param, scalar));
            } else {
                numbers.add(item);
            }
            if (numbers.size() > MAX_VALUES) {
                throw tooMany(param.name(), node);
            }
        }
        return numbers;
    }

    /** The first value of a list or a range, for a parameter that is not yet known. */
    public static Node first(String name, Node node) {
        Node item = items(name, node).get(0);
        if (item instanceof Node.Mapping map) {
            return map.find("from").map(Entry::value).orElse(item);
        }
        List<String> texts = List.of((item instanceof Node.Scalar scalar ? scalar.text() : "").split(":", -1));
        List<String> units = texts.stream()
                .flatMap(text -> Quantity.of(text).stream())
                .map(Quantity::unit)
                .toList();
        if (texts.size() < 2 || texts.size() > 3 || units.size() < texts.size()) {
            return item;
        }
        return new Node.Scalar((texts.get(0).strip() + " " + sharedUnit(units)).strip(), item.place());
    }

    /** In 0:5:20 kHz the unit holds for all three. Empty unless the last part alone has one. */
    private static String sharedUnit(List<String> units) {
        int last = units.size() - 1;
        return units.subList(0, last).stream().allMatch(String::isEmpty) ? units.get(last) : "";
    }

    private static List<Node> fromMap(Param<?> param, Node.Mapping map) {
        for (Entry entry : map.entries()) {
            if (KEYS.stream().noneMatch(entry::is)) {
                throw entry.error(
                        "a range has no key " + Words.quote(entry.key()) + ".",
                        Words.suggestion(entry.key(), KEYS) + FORMS);
            }
        }
        if (map.find("from").isEmpty() || map.find("to").isEmpty()) {
            throw map.error("the range of " + param.name() + " needs both from and to.", FORMS);
        }
        List<BigDecimal> parts = Stream.of("from", "step", "to")
                .flatMap(key -> map.find(key).stream())
                .map(entry -> Quantity.parse(param, entry.value()).inUnitOf(param, entry.value()))
                .toList();
        return steps(param, map, parts);
    }

    private static List<Node> fromColons(Param<?> param, Node.Scalar range) {
        List<String> texts = List.of(range.text().split(":", -1));
        if (texts.size() > 3 || texts.stream().anyMatch(String::isBlank)) {
            throw range.error(param.name() + " is " + range.shown() + ", which is not a range.", FORMS);
        }
        List<Quantity> typed = texts.stream()
                .map(text -> Quantity.parse(param, new Node.Scalar(text, range.place())))
                .toList();
        String unit = sharedUnit(typed.stream().map(Quantity::unit).toList());
        List<BigDecimal> parts = typed.stream()
                .map(part -> unit.isEmpty() ? part : new Quantity(part.number(), unit))
                .map(part -> part.inUnitOf(param, range))
                .toList();
        return steps(param, range, parts);
    }

    /** The parts are from, step, to; or from, to for a step of 1. */
    private static List<Node> steps(Param<?> param, Node range, List<BigDecimal> parts) {
        BigDecimal from = parts.get(0);
        BigDecimal step = parts.size() == 3 ? parts.get(1) : BigDecimal.ONE;
        BigDecimal span = parts.get(parts.size() - 1).subtract(from);
        if (step.signum() == 0 || span.signum() * step.signum() < 0) {
            throw range.error("the range of " + param.name() + " never reaches its end with this step.", FORMS);
        }
        BigDecimal last = span.divide(step, MathContext.DECIMAL128).add(SLACK).setScale(0, RoundingMode.FLOOR);
        if (last.compareTo(BigDecimal.valueOf(MAX_VALUES)) >= 0) {
            throw tooMany(param.name(), range);
        }
        // 0:14:2 is the order of Python's slices, and would quietly give one point.
        if (last.signum() == 0 && span.signum() != 0) {
            throw range.error("the step of " + param.name() + " is longer than its whole range.", FORMS);
        }
        return IntStream.rangeClosed(0, last.intValue())
                .mapToObj(i -> from.add(step.multiply(BigDecimal.valueOf(i))))
                .map(number -> number.abs().compareTo(step.abs().multiply(SLACK)) < 0 ? BigDecimal.ZERO : number)
                .<Node>map(number -> new Node.Scalar(number.round(DIGITS).toString(), range.place()))
                .toList();
    }

    private static BadInputException tooMany(String name, Node node) {
        return node.error(
                name + " has more than " + MAX_VALUES + " values, which is the limit.",
                "Use a longer step, or a shorter list.");
    }
}
