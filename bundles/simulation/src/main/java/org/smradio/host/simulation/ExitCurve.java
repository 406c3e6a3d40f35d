package org.smradio.host.simulation;

import java.util.List;

/** The extrinsic information that a detector or a decoder gives for each amount of a-priori information. */
public record ExitCurve(long blocks, List<Level> levels) implements Outcome {
    /** Both are in bits for each coded bit, from 0 to 1. */
    public record Level(double prior, Estimate extrinsic) {}
}
