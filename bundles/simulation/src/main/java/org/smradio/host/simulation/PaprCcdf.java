package org.smradio.host.simulation;

import java.util.List;

/**
 * The distribution of the PAPR.
 *
 * @param levels in order of falling probability, down to the last that ten blocks exceed
 */
public record PaprCcdf(long blocks, List<Level> levels) implements Outcome {
    /** A block's PAPR is above {@code paprDb} with probability {@code ccdf}. */
    public record Level(double ccdf, double paprDb) {}
}
