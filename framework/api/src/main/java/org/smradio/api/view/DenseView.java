package org.smradio.api.view;

import org.smradio.api.signal.ComplexBatch;

/**
 * An observation that can be written as one dense matrix. Unless it is a {@link LinearView}, the matrix has too low a rank
 * for a linear receiver, and only the alphabet separates the uses.
 */
public interface DenseView extends Observation {
    /** The number of complex values that are received in one block. */
    int denseRows();

    /**
     * Writes y = H·x + n for the whole block, where x is the vectors of all uses, one after the other. It is slow, but
     * is all that a prototype needs.
     *
     * @param channel output H, {@code [1][denseRows][use·tx + antenna]}
     * @param received output y, {@code [1][denseRows]}
     */
    void toDense(ComplexBatch channel, ComplexBatch received);
}
