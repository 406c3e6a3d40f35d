package org.smradio.api.stage;

import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;

/**
 * An error-correcting code, for one thread. Each lane holds one codeword, and lanes do not mix. The host interleaves.
 * It treats a code without redundancy as an uncoded link, and passes on the receiver's hard decisions.
 */
public interface Code {
    /** The information bits in a codeword, k. */
    int informationBits();

    /** The coded bits in a codeword, n, with any tail and after any puncturing. */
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
