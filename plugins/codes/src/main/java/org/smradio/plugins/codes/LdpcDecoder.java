package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.SisoCode;

/**
 * Belief propagation with early stopping. A lane's result is taken when it first meets all checks, so it does not depend
 * on the other lanes.
 */
abstract class LdpcDecoder {
    static final int ALL_LANES = (1 << LANES) - 1;

    /** Checks for each call of a kernel. Short calls are compiled sooner, and let a syndrome check end early. */
    static final int RUN = 32;

    private final int iterations;

    LdpcDecoder(int iterations) {
        this.iterations = iterations;
    }

    abstract void decode(LlrBatch llrs, BitBatch information);

    /** A decoder for a turbo receiver. It keeps the checks' messages between its passes. */
    abstract SisoCode.Decoder newDecoder(boolean stopsEarly);

    /** The mask of the given lanes whose beliefs fail a parity check. */
    abstract int failing(int lanes);

    /** Saves the beliefs of some lanes as their result. */
    abstract void keep(int lanes);

    /**
     * Decodes the lanes of a bit mask, and returns the mask of those that still fail a parity check at the end.
     *
     * @param iteration updates every check once
     * @param stopsEarly if false, no lane counts as meeting its checks
     */
    final int iterate(int lanes, Runnable iteration, boolean stopsEarly) {
        int open = lanes;
        for (int done = 0; done < iterations && open != 0; done++) {
            iteration.run();
            int stillOpen = stopsEarly ? failing(open) : open;
            if (stillOpen != open) {
                keep(open & ~stillOpen);
            }
            open = stillOpen;
        }
        if (open != 0) {
            keep(open);
        }
        return open;
    }
}
