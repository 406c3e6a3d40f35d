package org.smradio.api.stage;

import org.smradio.api.signal.Batches;
import org.smradio.api.signal.ComplexBatch;

/**
 * Randomness for one draw in each lane. A lane's numbers depend only on the seed and on its {@link #index}, so a
 * stage that takes all its randomness from here is repeatable on any number of threads.
 */
public interface Draws {
    /** Which draw of the run a lane holds, from 0. */
    long index(int lane);

    /** Fills one matrix of a batch with independent circular Gaussians of mean 0 and E|x|² = {@code variance}. */
    void gaussian(ComplexBatch batch, int index, float variance);

    /** Fills {@code [any][lane]} with independent numbers that are uniform from 0 up to, but not including, 1. */
    default void uniform(float[] values) {
        ComplexBatch normal = new ComplexBatch(1, values.length / Batches.LANES);
        gaussian(normal, 0, 1);
        for (int i = 0; i < values.length; i++) {
            double power = normal.re()[i] * normal.re()[i] + normal.im()[i] * normal.im()[i];
            values[i] = Math.min((float) StrictMath.exp(-power), Math.nextDown(1f));
        }
    }
}
