package org.smradio.api.stage;

import java.util.List;

/**
 * What an estimator is built for.
 *
 * @param probes where the waveform needs to know the channel; a tone need not be one of the training's
 * @param simulated whether the host knows the true channel, as only a simulation does
 */
public record EstimatorContext(
        Antennas antennas, Numerology numerology, List<Probe> probes, Training training, boolean simulated) {
    public EstimatorContext {
        probes = List.copyOf(probes);
    }
}
