package org.smradio.host.experiment;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * When a point has run long enough: as soon as any of the first three is reached.
 *
 * @param blockErrors empty where exactly {@code maxBlocks} blocks are to run
 * @param seconds the most wall time for one point
 * @param ber ends the curve after the first point whose BER is below this
 */
public record Stop(OptionalLong blockErrors, long maxBlocks, OptionalDouble seconds, OptionalDouble ber) {}
