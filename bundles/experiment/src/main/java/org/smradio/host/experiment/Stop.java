package org.smradio.host.experiment;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * When a point has run long enough: as soon as any of the first three is reached.
 *
 * @param blockErrors empty where exactly {@code maxBlocks} blocks are to run
 * @param seconds the most wall time for one point
 * @param ber ends the curve after the first point whose BER is below this
 * @param bler the same for the BLER. If both are given, the point must be below both
 * @param target ends the curve after the first point whose whole interval is below it
 */
public record Stop(
        OptionalLong blockErrors,
        long maxBlocks,
        OptionalDouble seconds,
        OptionalDouble ber,
        OptionalDouble bler,
        Optional<Target> target) {
    /** For a curve that runs to its last point. */
    public Stop(OptionalLong blockErrors, long maxBlocks, OptionalDouble seconds) {
        this(blockErrors, maxBlocks, seconds, OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());
    }

    public Stop with(OptionalLong otherErrors, long otherMaxBlocks) {
        return new Stop(otherErrors, otherMaxBlocks, seconds, ber, bler, target);
    }

    /** Whether a point's counts may make the points after it unnecessary. */
    public boolean mayEndCurve() {
        return ber.isPresent() || bler.isPresent() || target.isPresent();
    }

    /** Whether {@link #ber} and {@link #bler} make a point with these rates the last of its curve. */
    public boolean endsCurve(double bitErrorRate, double blockErrorRate) {
        return (ber.isPresent() || bler.isPresent())
                && bitErrorRate < ber.orElse(Double.POSITIVE_INFINITY)
                && blockErrorRate < bler.orElse(Double.POSITIVE_INFINITY);
    }
}
