package org.smradio.plugins.lpsm;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.simulation.AllocationTest;
import org.smradio.host.simulation.CodedLinksTest;
import org.smradio.host.simulation.EstimatedLinksTest;

/** The simulation's own tests, on the cases that need this plugin. */
class LpsmSimulationTest {
    @Test
    void codedLinksDecodeWithSoftOutput() {
        List<String> shape = List.of("precoder=lpsm");
        new CodedLinksTest().withoutNoiseEveryCodewordArrives(shape);
        new CodedLinksTest().countsDoNotDependOnHowTheWorkIsSplit(shape);
    }

    @Test
    void codedLinksDecodeWithHardDecisions() {
        List<String> shape = List.of(
                "precoder=lpsm", "code.rate=3/4", "receiver=immse", "channel.coherence=frame", "estimator=smoothed");
        new CodedLinksTest().withoutNoiseEveryCodewordArrives(shape);
        new CodedLinksTest().countsDoNotDependOnHowTheWorkIsSplit(shape);
    }

    @Test
    void anEstimateCostsLittle() {
        new EstimatedLinksTest()
                .anEstimateCostsLittleOnEveryWaveform(
                        "waveform: {type: sc-fdma, subcarriers: 36}, channel: eva, precoder: lpsm, receiver: mmse");
    }

    @ParameterizedTest
    @ValueSource(strings = {"receiver=immse", "receiver=near-ml"})
    void theWholeChainAllocatesNothingOnceWarm(String link) {
        new AllocationTest().theWholeChainAllocatesNothingOnceWarm("precoder={type: glpsm, streams: 2}; " + link);
    }
}
