package org.smradio.api.stage;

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
}
