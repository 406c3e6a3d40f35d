package org.smradio.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One parameter of a plugin, declared once. Validation, help and forms all come from this declaration. It is immutable,
 * so each modifier returns a copy. A parameter is required unless it has a default, or says through
 * {@link #unlessGiven} what happens without it.
 *
 * @param <T> the type that {@link Settings#get} returns
 */
public final class Param<T> {
    /** What a user may type, and the {@link Value} that holds it. */
    public enum Type {
        /** {@link Value.Whole}. */
        INTEGER,
        /** {@link Value.Real}. */
        NUMBER,
        /** {@link Value.Reals}; the range holds for each entry. */
        NUMBERS,
        /** {@link Value.Choice}. */
        CHOICE,
        /** {@link Value.Flag}. */
        FLAG,
        /** {@link Value.File}. */
        FILE,
        /** {@link Value.Text}. */
        TEXT,
        /** {@link Value.Fraction}. */
        FRACTION,
        /** {@link Value.Text}, which lists choices in the form {@code [a, b]}. */
        CHOICES
    }

    private record Form<T>(Type type, List<String> choices, Function<Value, T> read, Function<T, Value> write) {}

    private record Range(double min, double max) {}

    private record Absence(Optional<Value> defaultValue, Optional<String> rule) {}

    private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final String name;
    private final Form<T> form;
    private final Range range;
    private final Absence absence;
    private final String unit;
    private final String help;

    private Param(String name, Form<T> form, Range range, Absence absence, String unit, String help) {
        this.name = name;
        this.form = form;
        this.range = range;
        this.absence = absence;
        this.unit = unit;
        this.help = help;
    }

    private static <T> Param<T> of(String name, Form<T> form) {
        if (!name.matches("[a-z][a-z0-9]*(_[a-z0-9]+)*") || name.equals("type")) {
            throw new IllegalArgumentException("A parameter's name is in lower_snake_case and is not 'type': " + name);
        }
        return new Param<>(name, form, ANY, new Absence(Optional.empty(), Optional.empty()), "", "");
    }

    public static Param<Integer> integer(String name) {
        Function<Value, Integer> read = value -> Math.toIntExact(((Value.Whole) value).value());
        return of(name, new Form<>(Type.INTEGER, List.of(), read, (Integer value) -> new Value.Whole(value)))
                .range(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    public static Param<Integer> integer(String name, int defaultValue) {
        return integer(name).byDefault(defaultValue);
    }

    /** A whole number that may not fit an {@code int}: a seed, or a count of blocks. */
    public static Param<Long> longInteger(String name) {
        return of(name, new Form<>(Type.INTEGER, List.of(), value -> ((Value.Whole) value).value(), Value.Whole::new));
    }

    public static Param<Double> number(String name) {
        return of(name, new Form<>(Type.NUMBER, List.of(), value -> ((Value.Real) value).value(), Value.Real::new));
    }

    public static Param<Double> number(String name, double defaultValue) {
        return number(name).byDefault(defaultValue);
    }

    public static Param<List<Double>> numbers(String name) {
        return of(name, new Form<>(Type.NUMBERS, List.of(), value -> ((Value.Reals) value).values(), Value.Reals::new));
    }

    /** One of an enum's constants. Users type {@code SOME_NAME} as {@code some-name}. */
    public static <E extends Enum<E>> Param<E> choice(String name, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> choices = constants.stream()
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        Function<Value, E> read = value -> constants.get(choices.indexOf(value.text()));
        Function<E, Value> write = constant -> new Value.Choice(choices.get(constants.indexOf(constant)));
        return of(name, new Form<>(Type.CHOICE, choices, read, write));
    }

    /** A list of an enum's constants, in which order counts and repeats are allowed. */
    public static <E extends Enum<E>> Param<List<E>> choices(String name, Class<E> type) {
        Form<E> one = choice(name, type).form;
        Function<Value, List<E>> read = value -> Stream.of(value.text().split("[\\[\\], ]+", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> one.read().apply(new Value.Choice(word)))
                .toList();
        Function<List<E>, Value> write = list -> new Value.Text(
                list.stream().map(one.write()).map(Value::text).toList().toString());
        return of(name, new Form<>(Type.CHOICES, one.choices(), read, write));
    }

    public static Param<Boolean> flag(String name, boolean defaultValue) {
        Form<Boolean> form = new Form<>(Type.FLAG, List.of(), value -> ((Value.Flag) value).value(), Value.Flag::new);
        return of(name, form).byDefault(defaultValue);
    }

    /**
     * A path, relative to the experiment file. Read outside data only through such a parameter: stored results are
     * computed again when the file's content changes.
     */
    public static Param<DataFile> file(String name) {
        return of(name, new Form<>(Type.FILE, List.of(), value -> ((Value.File) value).file(), Value.File::new));
    }

    /** Free text that only the plugin can check, such as the name of a device's port. */
    public static Param<String> text(String name) {
        return of(name, new Form<>(Type.TEXT, List.of(), Value::text, Value.Text::new));
    }

    /** An exact ratio, such as a code's rate. Users type 3/4 or 0.75. */
    public static Param<Value.Fraction> fraction(String name) {
        return of(name, new Form<Value.Fraction>(Type.FRACTION, List.of(), Value.Fraction.class::cast, value -> value));
    }

    public Param<T> byDefault(T value) {
        return new Param<>(name, form, range, new Absence(Optional.of(write(value)), Optional.empty()), unit, help);
    }

    /**
     * Makes the parameter optional without a fixed default.
     *
     * @param rule describes for the help text what applies when the user gives no value, such as "5/64 of fft", "none"
     */
    public Param<T> unlessGiven(String rule) {
        return new Param<>(name, form, range, new Absence(Optional.empty(), Optional.of(rule)), unit, help);
    }

    /** The range of allowed values, including both ends. */
    public Param<T> range(double min, double max) {
        return new Param<>(name, form, new Range(min, max), absence, unit, help);
    }

    /** The unit of a bare number. With Hz, s, ns, dB or rad, users may also type a related one: "15 kHz". */
    public Param<T> unit(String symbol) {
        return new Param<>(name, form, range, absence, symbol, help);
    }

    /** The unit, or an empty string if the value has none. */
    public String unit() {
        return unit;
    }

    public Param<T> help(String line) {
        return new Param<>(name, form, range, absence, unit, line);
    }

    public String help() {
        return help;
    }

    public String name() {
        return name;
    }

    public Type type() {
        return form.type();
    }

    /** The allowed choices. The list is empty unless the type is {@link Type#CHOICE} or {@link Type#CHOICES}. */
    public List<String> choices() {
        return form.choices();
    }

    public double min() {
        return range.min();
    }

    public double max() {
        return range.max();
    }

    public Optional<Value> defaultValue() {
        return absence.defaultValue();
    }

    /** The rule that was passed to {@link #unlessGiven}, if any. */
    public Optional<String> defaultRule() {
        return absence.rule();
    }

    public boolean required() {
        return defaultValue().isEmpty() && defaultRule().isEmpty();
    }

    T read(Value value) {
        return form.read().apply(value);
    }

    Value write(T value) {
        return form.write().apply(value);
    }
}
