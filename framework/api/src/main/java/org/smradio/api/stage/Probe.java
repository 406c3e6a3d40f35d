package org.smradio.api.stage;

/**
 * A point in time and frequency, or time and delay, at which a receiver needs CSI. A {@link CellWaveform} asks for
 * tones, any other waveform for taps.
 */
public sealed interface Probe {
    /** The time from the first sample of the lane. */
    double seconds();

    /**
     * The frequency response.
     *
     * @param hz the offset from the carrier
     */
    record Tone(double hz, double seconds) implements Probe {}

    /**
     * One tap of the impulse response at the waveform's sample rate. Paths later than the last tap are interference.
     *
     * @param delay in samples, from 0
     */
    record Tap(int delay, double seconds) implements Probe {}
}
