package org.smradio.api.stage;

/** A place at which a receiver needs to know the channel. A {@link CellWaveform} asks for tones, any other for taps. */
public sealed interface Probe {
    /** From the first sample of the lane. */
    double seconds();

    /**
     * The frequency response.
     *
     * @param hz from the carrier
     */
    record Tone(double hz, double seconds) implements Probe {}

    /**
     * One tap of the impulse response at the waveform's sample rate. Echoes later than the last tap are interference.
     *
     * @param delay in samples, from 0
     */
    record Tap(int delay, double seconds) implements Probe {}
}
