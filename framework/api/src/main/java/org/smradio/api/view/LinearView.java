package org.smradio.api.view;

import org.smradio.api.signal.ComplexBatch;

/** An observation that is linear in the alphabet's vectors, and whose dense matrix a linear receiver can invert. */
public interface LinearView extends DenseView {
    @Override
    int denseRows();

    @Override
    void toDense(ComplexBatch channel, ComplexBatch received);
}
