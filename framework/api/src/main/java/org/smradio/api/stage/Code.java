package org.smradio.api.stage;

import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;

/**
 * An error-correcting code, for one thread. Each lane holds one codeword, and lanes do not mix. The host interleaves.
 * It takes a code with no redundancy for none, and passes on the receiver's own decisions.
 */
public interface Code {
    /** k. */
    int informationBits();

    /** n, with any tail and after any puncturing. */
    int codedBits();

    /**
     * Encodes a batch.
     *
     * @param information k bits; not changed
     * @param coded output, n bits
     */
    void encode(BitBatch information, BitBatch coded);

    /**
     * Decodes a batch.
     *
     * @param llrs n values; not changed
     * @param information output, k bits
     */
    void decode(LlrBatch llrs, BitBatch information);
}
