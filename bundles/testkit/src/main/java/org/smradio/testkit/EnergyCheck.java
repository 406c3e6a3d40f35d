package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/** Checks that a mean energy is 1, and allows for the standard error of the batches that it was measured on. */
final class EnergyCheck {
    private static final int BATCHES = 32;
    private static final double TOLERANCE = 0.02;
    private static final double STANDARD_ERRORS = 5;

    private EnergyCheck() {}

    /** The function measures the batch that starts at a block. At least {@code blocks} are taken. */
    static void requireOne(LongToDoubleFunction ofBatch, int blocks, String what, String fix) {
        int batches = Math.max(BATCHES, (blocks + LANES - 1) / LANES);
        double[] each = IntStream.range(0, batches)
                .mapToDouble(batch -> ofBatch.applyAsDouble((long) batch * LANES))
                .toArray();
        double mean = Arrays.stream(each).average().orElseThrow();
        double squares =
                Arrays.stream(each).map(one -> (one - mean) * (one - mean)).sum();
        double standardError = Math.sqrt(squares / (batches - 1) / batches);
        Violation.unless(
                Math.abs(mean - 1) <= TOLERANCE + STANDARD_ERRORS * standardError,
                "has the wrong energy: " + what + " is " + Violation.number(mean) + ", and must be 1",
                fix + " Otherwise its curves lie " + Violation.number(Math.abs(10 * Math.log10(mean)))
                        + " dB from where they belong.");
    }
}
