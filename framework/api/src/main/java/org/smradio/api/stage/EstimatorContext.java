package org.smradio.api.stage;

import java.util.List;

/**
 * What an estimator is built for.
 *
 * @param probes the frequencies or taps at which the waveform needs CSI; a tone need not be one of the training's
 * @param simulated whether the true channel is available, which it is only in a simulation
 */
public record EstimatorContext(
        Antennas antennas, Numerology numerology, List<Probe> probes, Training training, boolean simulated) {
    public EstimatorContext {
        probes = List.copyOf(probes);
    }
}
