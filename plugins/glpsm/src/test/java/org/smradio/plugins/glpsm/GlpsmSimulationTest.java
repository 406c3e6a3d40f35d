package org.smradio.plugins.glpsm;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.simulation.AllocationTest;
import org.smradio.host.simulation.TheoryKeyTest;

/** The simulation's own tests, on the cases that need this plugin. */
class GlpsmSimulationTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "receiver=mmse",
                "receiver=zf",
                "receiver=ep",
                "receiver=mmse-osic",
                "receiver=ml; waveform.type=ofdm",
                "receiver=ml; waveform.subcarriers=1"
            })
    void theWholeChainAllocatesNothingOnceWarm(String link) {
        new AllocationTest().theWholeChainAllocatesNothingOnceWarm("precoder={type: glpsm, streams: 2}; " + link);
    }

    @Test
    void theExactTheoryIsRefusedWithWhatApplies() {
        new TheoryKeyTest()
                .refusesWithTheReasonAndWhatApplies(
                        "tx=2 rx=2 precoder=glpsm precoder.spatial_bits=0",
                        "only with the receiver ml",
                        "union, matched-filter");
    }
}
