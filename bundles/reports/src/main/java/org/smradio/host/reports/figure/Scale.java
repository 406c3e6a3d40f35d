package org.smradio.host.reports.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.Value;

/**
 * The range of an axis, and its ticks.
 *
 * @param minorTicks the values of the fine grid lines
 */
public record Scale(boolean logarithmic, double min, double max, List<Tick> ticks, List<Double> minorTicks) {
    /** Room at each end of a linear axis, as a share of the data's span, so that no marker sits on the frame. */
    private static final double MARGIN = 0.03;

    /** Room for the arrow under an upper bound, as a share of the axis. */
    private static final double ARROW_ROOM = 0.075;

    /** Below this, the step between ticks could round to 0. */
    private static final double TINY = 1e-290;

    private static final int MAX_STEPS = 10;
    private static final int MAX_LABEL_CHARACTERS = 44;
    private static final double MIN_RATIO_FOR_LOGARITHMIC = 50;

    /** A labelled value. */
    public record Tick(double value, Label label) {}

    /** From 0 at {@code min} to 1 at {@code max}; values outside go to the nearer end. */
    public double fraction(double value) {
        return position(Math.max(min, Math.min(max, value)));
    }

    /** As {@link #fraction}, but values outside stay outside. */
    public double position(double value) {
        return logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
    }

    /** Allows for the rounding of a value that lies on an end. */
    public boolean contains(double value) {
        return Math.abs(position(value) - 0.5) <= 0.5 + 1e-9;
    }

    /** The same kind of scale with exactly these ends. */
    Scale between(double from, double to) {
        if (!logarithmic) {
            boolean whole = to - from >= 2 && ticks.stream().allMatch(tick -> tick.value() == Math.rint(tick.value()));
            return new Scale(false, from, to, linearTicks(from, to, to - from, whole), List.of());
        }
        Scale decades = logarithmic(Math.log10(from), Math.log10(to));
        // Less than a decade may hold no power of ten to label.
        List<Tick> labelled = decades.ticks.size() >= 2 ? decades.ticks : linearTicks(from, to, to - from, false);
        return new Scale(true, from, to, labelled, decades.minorTicks);
    }

    /** Ticks at 1, 2 or 5 times a power of ten; only at whole numbers if the values are whole. */
    public static Scale linear(List<Double> values) {
        double least = values.isEmpty() ? 0 : Collections.min(values);
        double most = values.isEmpty() ? 10 : Collections.max(values);
        double size = Math.max(Math.abs(least), Math.abs(most));
        if (most - least <= 1e-9 * size || size < TINY) {
            double room = size < TINY ? 1 : Math.max(Math.min(size, 1), size / 10);
            least -= room;
            most += room;
        }
        double min = least - MARGIN * (most - least);
        double max = most + MARGIN * (most - least);
        boolean whole = values.stream().allMatch(value -> value == Math.rint(value));
        return new Scale(false, min, max, linearTicks(min, max, most - least, whole), List.of());
    }

    private static List<Tick> linearTicks(double min, double max, double span, boolean whole) {
        int firstPower = (int) Math.floor(Math.log10(span / MAX_STEPS));
        for (int power = whole ? Math.max(0, firstPower) : firstPower; ; power++) {
            for (int digit : new int[] {1, 2, 5}) {
                List<Tick> ticks = multiples(BigDecimal.valueOf(digit, -power), min, max);
                int characters = ticks.stream()
                        .mapToInt(tick -> tick.label().text().length() + 1)
                        .sum();
                boolean fits = ticks.size() <= MAX_STEPS + 1 && characters <= MAX_LABEL_CHARACTERS;
                // With five ticks or fewer, the next step could leave only one.
                if (fits || ticks.size() <= 5) {
                    return ticks;
                }
            }
        }
    }

    /** A named tick at each of 0, 1, 2 and so on. */
    public static Scale categories(List<String> names) {
        List<Tick> ticks = IntStream.range(0, names.size())
                .mapToObj(i -> new Tick(i, Label.of(names.get(i))))
                .toList();
        return new Scale(false, -0.5, names.size() - 0.5, ticks, List.of());
    }

    /** Logarithmic where the values are positive, span decades, and crowd at the low end of a linear axis. */
    public static Scale linearOrLogarithmic(List<Double> values) {
        List<Double> sorted = values.stream().distinct().sorted().toList();
        if (sorted.size() < 2) {
            return linear(values);
        }
        double least = sorted.get(0);
        double most = sorted.get(sorted.size() - 1);
        boolean crowded = sorted.get((sorted.size() - 1) / 2) - least < (most - least) / 3;
        if (least <= 0 || most / least < MIN_RATIO_FOR_LOGARITHMIC || !crowded) {
            return linear(values);
        }
        return decades(least, most);
    }

    /** Logarithmic, over the whole decades that hold two positive values. */
    public static Scale decades(double least, double most) {
        double first = Math.floor(Math.log10(least));
        double last = Math.ceil(Math.log10(most));
        double room = MARGIN * (last - first);
        return logarithmic(Math.min(first, Math.log10(least) - room), Math.max(last, Math.log10(most) + room));
    }

    /** Decades that hold every sample. An interval gets at most a decade below its sample, as it may reach 0. */
    public static Scale forProbabilities(List<Sample> samples) {
        if (samples.isEmpty()) {
            return logarithmic(-4, 0);
        }
        double highest =
                Math.log10(samples.stream().mapToDouble(Sample::high).max().orElseThrow());
        double top = Math.ceil(highest);
        double bottom = top - 1;
        for (Sample sample : samples) {
            double needed = Math.log10(Math.max(sample.low(), sample.y() / 10));
            if (sample.upperBound()) {
                needed -= (top - needed + 1) * ARROW_ROOM;
            }
            bottom = Math.min(bottom, Math.floor(needed + 1e-9));
        }
        // Error curves often start just above 0.1, which would leave most of a decade empty.
        boolean topIsEmpty = top - bottom >= 3 && top - highest > 0.7;
        return logarithmic(bottom, topIsEmpty ? top - 0.5 : top);
    }

    /** From 10^from to 10^to. */
    private static Scale logarithmic(double from, double to) {
        double min = Math.pow(10, from);
        double max = Math.pow(10, to);
        int stride = (int) Math.ceil((to - from) / MAX_STEPS);
        List<Tick> ticks = new ArrayList<>();
        List<Double> minorTicks = new ArrayList<>();
        for (int exponent = (int) Math.floor(from); exponent <= to; exponent++) {
            double power = Math.pow(10, exponent);
            if (exponent % stride != 0) {
                minorTicks.add(power);
            } else if (exponent >= from) {
                ticks.add(new Tick(power, Label.of("10").sup(number(exponent))));
            }
            for (int digit = 2; stride == 1 && digit < 10; digit++) {
                minorTicks.add(digit * power);
            }
        }
        minorTicks.removeIf(value -> value < min || value > max);
        return new Scale(true, min, max, ticks, minorTicks);
    }

    private static List<Tick> multiples(BigDecimal step, double min, double max) {
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(min / step.doubleValue());
                i <= (long) Math.floor(max / step.doubleValue());
                i++) {
            double value = step.multiply(BigDecimal.valueOf(i)).doubleValue();
            ticks.add(new Tick(value, Label.of(number(value))));
        }
        return ticks;
    }

    private static String number(double value) {
        return new Value.Real(value).text().replace('-', '−');
    }
}
