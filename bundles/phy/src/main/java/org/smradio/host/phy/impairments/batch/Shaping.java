package org.smradio.host.phy.impairments.batch;

import org.smradio.api.signal.ComplexBatch;

/** Turns a stretch of values into one period of a finely sampled signal with their energy, and back. */
interface Shaping {
    /** Values in a stretch. */
    int length();

    int fineLength();

    /** Fills {@code fine} from the stretch that starts at the index {@code first}. */
    void up(ComplexBatch values, int first, ComplexBatch fine);

    /** The receiver's filter. It does not change {@code fine}. */
    void down(ComplexBatch fine, ComplexBatch values, int first);
}
