package org.smradio.api.stage;

/** How often a channel is drawn anew, independently of all earlier draws. */
public enum Coherence {
    /** For each channel use. */
    USE,
    /**
     * For each symbol of the waveform, or each span of the precoder. This holds only for a channel with the parameter
     * {@code coherence}, by which users ask for it; any other is drawn for each frame.
     */
    BLOCK,
    /** For each frame. In a simulation a frame holds one codeword, or without a code one block. */
    FRAME,
    /** Once for the whole run. */
    STATIC
}
