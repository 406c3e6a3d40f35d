package org.smradio.testkit.builtin;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.experiment.Curve;
import org.smradio.host.simulation.ClusterSweepTest;
import org.smradio.host.simulation.fixtures.Links;

/** The examples, with whatever plugins they use, reach the executors of a cluster unchanged. */
class ShippedExamplesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "amplifier-backoff",
                "amplifier-spectrum",
                "antenna-selection",
                "receive-sm",
                "cdl",
                "codes-and-estimators",
                "delay-doppler",
                "exit-chart",
                "information",
                "ldpc-matrix",
                "half-symbol-spectrum",
                "half-symbol-switch",
                "line-of-sight",
                "lpsm-and-glpsm",
                "ofdm-im",
                "qsm",
                "space-time-codebook"
            })
    void aMeasurementArrivesAsItLeft(String example, @TempDir Path folder) throws IOException {
        for (Curve curve : Links.read(Path.of("../../experiments/examples", example + ".yaml"))
                .curves()) {
            ClusterSweepTest.assertArrives(
                    folder, curve.points().get(curve.points().size() - 1).measurement());
        }
    }
}
