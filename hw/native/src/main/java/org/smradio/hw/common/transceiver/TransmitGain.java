package org.smradio.hw.common.transceiver;

import java.io.IOException;
import org.smradio.hw.common.transceiver.RfChain.Quantity;

/**
 * Rounds a transmit gain down, without passing it on the way. A SoapySDR module may round to the nearest step, and need not
 * say what its steps are.
 */
final class TransmitGain {
    /** The finest step of a common device's gain. */
    private static final double SEARCH_DB = 0.25;

    private static final double TOLERANCE_DB = 1e-3;

    private TransmitGain() {}

    /**
     * Returns the value that was asked for in the end. The steps of common devices divide 1 dB, so a fraction is tried one
     * decibel lower, where rounding up does no harm.
     */
    static double setAtMost(RfChain chain, double db) throws IOException {
        double least = chain.gainRange().min();
        if (db == Math.floor(db)) {
            return lowerUntilWithin(chain, db, db);
        }
        double safe = db - 1 < least ? Math.max(least, Math.floor(db)) : lowerUntilWithin(chain, db - 1, db - 1) + 1;
        return lowerUntilWithin(chain, safe, db);
    }

    private static double lowerUntilWithin(RfChain chain, double first, double limit) throws IOException {
        double least = chain.gainRange().min();
        double asked = first;
        chain.set(Quantity.GAIN, asked);
        while (chain.get(Quantity.GAIN) > limit + TOLERANCE_DB && asked > least) {
            asked = Math.max(least, asked - SEARCH_DB);
            chain.set(Quantity.GAIN, asked);
        }
        return asked;
    }
}
