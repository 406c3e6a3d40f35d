package org.smradio.plugins.prppsm;

import org.junit.jupiter.api.Test;
import org.smradio.host.simulation.EstimatedLinksTest;

/** The simulation's own tests, on the cases that need this plugin. */
class PrppSimulationTest {
    @Test
    void anEstimateCostsLittle() {
        new EstimatedLinksTest()
                .anEstimateCostsLittleOnEveryWaveform(
                        "waveform: flat, channel: rayleigh, precoder: {type: prpp-sm, size: 2}, receiver: ml");
    }
}
