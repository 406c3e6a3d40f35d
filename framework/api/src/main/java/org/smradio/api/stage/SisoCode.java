package org.smradio.api.stage;

import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;

/** A code with a soft-in soft-out decoder, as a turbo receiver needs. A single pass uses {@link #decode} alone. */
public interface SisoCode extends Code {
    /**
     * Builds a decoder for the passes over one batch of words at a time. A frame may hold many batches, whose passes
     * take turns, and each gets its own decoder. All run on this code's thread, so they should share their scratch
     * space and own only what they keep between passes. One that keeps nothing may be returned every time.
     */
    Decoder newDecoder();

    /**
     * As {@link #newDecoder}, for an EXIT curve. A decoder that stops iterating once a word has decoded leaves extrinsic
     * LLRs that are weaker than they could be, so its code overrides this with one that makes all its iterations.
     */
    default Decoder newDecoderWithoutEarlyStop() {
        return newDecoder();
    }

    /** Decodes the same codewords in several passes, each with the detector's latest LLRs. */
    @FunctionalInterface
    interface Decoder {
        /**
         * Makes one pass. Lanes do not mix: a word's results depend only on its own LLRs, in this pass and the earlier
         * ones.
         *
         * @param llrs the detector's extrinsic LLRs, n values, which replace those of the pass before; not changed
         * @param pass 0 for new words. In a later pass the decoder may go on from the messages that it has kept, such
         *     as those from the checks of an LDPC code
         * @param lanes bit i is set if lane i is to be decoded; a later pass sets no further bits. The other lanes may
         *     be skipped, and their outputs are ignored
         * @param information output, k bits
         * @param extrinsic output, n finite values: each coded bit's a-posteriori LLR minus its value in {@code llrs},
         *     after any clipping or scaling by the decoder
         * @return bit i is set if the word in lane i has decoded, so that another pass would not change it, for example
         *     because it meets all its parity checks. The host then takes the signs of its a-posteriori LLRs as known
         *     bits
         */
        int decode(LlrBatch llrs, int pass, int lanes, BitBatch information, LlrBatch extrinsic);
    }
}
