package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;

/** A copy of a buffer whose innermost index is the lane. */
final class Values {
    /**
     * The tolerance relative to the largest value: sums may round differently in each lane. Labels and bits must be
     * equal.
     */
    private static final double ROUNDING = 1e-5;

    private final String name;
    private final double[] values;
    private final double tolerance;

    private Values(String name, int length, IntToDoubleFunction value, double rounding) {
        this.name = name;
        values = IntStream.range(0, length).mapToDouble(value).toArray();
        tolerance = rounding
                * Arrays.stream(values)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
    }

    static Values of(String name, float[] values) {
        return new Values(name, values.length, i -> values[i], ROUNDING);
    }

    static Values of(String name, double[] values) {
        return new Values(name, values.length, i -> values[i], ROUNDING);
    }

    static Values of(String name, ComplexBatch batch) {
        float[] re = batch.re();
        float[] im = batch.im();
        return new Values(name, 2 * re.length, i -> i < re.length ? re[i] : im[i - re.length], ROUNDING);
    }

    static Values of(String name, LabelBatch batch) {
        return new Values(name, batch.labels().length, i -> batch.labels()[i], 0);
    }

    static Values of(String name, BitBatch batch) {
        return new Values(name, batch.bits().length, i -> batch.bits()[i], 0);
    }

    /** Fills an output with NaN, so that entries which a stage leaves unwritten show. */
    static ComplexBatch fillWithNan(ComplexBatch batch) {
        Arrays.fill(batch.re(), Float.NaN);
        Arrays.fill(batch.im(), Float.NaN);
        return batch;
    }

    String name() {
        return name;
    }

    boolean sameLane(int lane, Values other, int otherLane) {
        for (int at = 0; at < values.length; at += LANES) {
            if (!(Math.abs(values[at + lane] - other.values[at + otherLane]) <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** The sum of squares, for each lane on average. */
    double energy() {
        return Arrays.stream(values).map(value -> value * value).sum() / LANES;
    }

    Values requireFinite() {
        Violation.unless(
                Arrays.stream(values).allMatch(Double::isFinite),
                "leaves values of " + name + " unwritten, NaN or infinite",
                "Write every entry of all 16 lanes, also the zeros: the buffer holds old values. Guard divisions.");
        return this;
    }

    Values requireBelow(int limit) {
        Violation.unless(
                Arrays.stream(values).allMatch(value -> value >= 0 && value < limit),
                "leaves values of " + name + " unwritten, or outside 0 to " + (limit - 1),
                "Write every entry of all 16 lanes, whatever the input is. The buffer holds old values.");
        return this;
    }

    /** Checks an input against a copy of it from after the call. */
    void requireUnchanged(Values after) {
        Violation.unless(
                Arrays.equals(values, after.values),
                "changes " + name + ", which it may only read",
                "Copy it to a buffer of the stage's own first. Others read it afterwards.");
    }
}
