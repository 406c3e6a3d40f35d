package org.smradio.api.stage;

/** How often a channel is drawn anew, independently of all earlier draws. */
public enum Coherence {
    /** For each channel use. */
    USE,
    /** For each symbol of the waveform, or each span of the precoder. */
    BLOCK,
    /** For each frame. In a simulation without a code, a frame is a block. */
    FRAME,
    /** Once. */
    STATIC
}
