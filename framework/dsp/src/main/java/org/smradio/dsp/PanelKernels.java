package org.smradio.dsp;

import org.smradio.api.signal.ComplexBatch;

/** The inner step of {@link Panels}. */
interface PanelKernels {
    /**
     * out[i][j] −= Σₖ a[i][k]·a[j][k]*, for i in {i0, i1}, j in {j0, j1} and k below {@code inner}. An entry that is
     * named twice changes once. Both batches hold one matrix, and may be the same if j0 and j1 are at least {@code
     * inner}.
     */
    void subtractTile(ComplexBatch a, int i0, int i1, int j0, int j1, int inner, ComplexBatch out);
}
