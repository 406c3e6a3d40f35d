package org.smradio.api.stage;

/**
 * The sizes of one symbol of a waveform.
 *
 * @param uses the number of channel uses that the symbol carries
 * @param prefix samples of cyclic prefix, which come first
 * @param body samples after the prefix
 * @param padding zeros after the body
 * @param sampleRate in Hz
 */
public record Numerology(int uses, int prefix, int body, int padding, double sampleRate) {
    /** Without padding. */
    public Numerology(int uses, int prefix, int body, double sampleRate) {
        this(uses, prefix, body, 0, sampleRate);
    }

    public int samples() {
        return prefix + body + padding;
    }

    public double seconds() {
        return samples() / sampleRate;
    }
}
