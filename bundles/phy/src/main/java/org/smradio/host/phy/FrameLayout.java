package org.smradio.host.phy;

import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;

/**
 * Where the codewords of a frame lie among its coded bits, which are kept as {@code [batch][bit of the lane][lane]}. A
 * code works on a group of 16 codewords at a time. A simulation puts a frame into each lane ({@link FramePerLane}), and a
 * live link spreads one frame over all lanes.
 */
public interface FrameLayout {
    /** Of the longest frame. */
    int mostBatches();

    /** Of the present frame. */
    int batches();

    /** Groups of codewords in the present frame. */
    int groups();

    /** The first lanes of a group, which hold a codeword. */
    int codewords(int group);

    /** Puts a group's coded bits at their places in the frame. */
    void interleave(int group, BitBatch codewords, byte[] frame);

    /** The same for the LLRs of the word in one lane. */
    void interleave(int group, LlrBatch codewords, int lane, float[] frame);

    /** Fetches a group's LLRs from their places in the frame. */
    void deinterleave(int group, float[] frame, LlrBatch codewords);
}
