package org.smradio.api.stage;

/**
 * The sizes of one symbol of a waveform.
 *
 * @param uses channel uses that it carries
 * @param prefix samples of cyclic prefix, which come first
 * @param body samples after the prefix
 * @param sampleRate in Hz
 */
public record Numerology(int uses, int prefix, int body, double sampleRate) {
    public int samples() {
        return prefix + body;
    }

    public double seconds() {
        return samples() / sampleRate;
    }
}
