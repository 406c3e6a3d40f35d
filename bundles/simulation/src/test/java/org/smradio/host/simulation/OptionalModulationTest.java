package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.smradio.host.simulation.fixtures.Links;

class OptionalModulationTest {
    private static final String LINK =
            "{snr_db: 5, tx: 4, rx: 2, waveform: flat, channel: rayleigh, receiver: ml, stop: {blocks: 500}}";

    @Test
    void sskNeedsNoModulation() {
        assertThat(Links.simulate(LINK, "precoder=ssk"))
                .isEqualTo(Links.simulate(LINK, "precoder=ssk", "modulation=16qam"));
    }

    @Test
    void aPrecoderThatSendsPointsNeedsOne() {
        assertThatThrownBy(() -> Links.read(LINK, "precoder=sm")).hasMessageContaining("modulation is missing");
    }
}
