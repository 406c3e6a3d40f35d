package org.smradio.host.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Task;

class EstimationLossTest {
    /** Where perfect knowledge gives a BER of about 1e-3. */
    private static final double SNR_DB = 8;

    @Test
    void estimatedTimingAndChannelCostLessThanOneAndAHalfDecibels() {
        double perfect = simulatedBer(SNR_DB, 2000L * Bench.EFFORT);
        assertThat(perfect).isBetween(0.5e-3, 2e-3);
        assertThat(linkBer(SNR_DB + 1.5, 100 * Bench.EFFORT)).isLessThan(perfect);
    }

    static double simulatedBer(double snrDb, long blocks) {
        List<String> changes = List.of("code=none", "estimator=perfect");
        Point point = ExperimentReader.read(Path.of("../../experiments/link/lpsm.yaml"), changes, Bench.CATALOG)
                .curves()
                .get(0)
                .points()
                .get(0);
        Task task = new Task(0, blocks, Long.MAX_VALUE, (float) Math.pow(10, -snrDb / 10));
        ErrorTally tally = (ErrorTally)
                Simulator.of(point.measurement()).run(task, () -> false).tally();
        return (double) tally.bitErrors() / tally.bits();
    }

    static double linkBer(double snrDb, int frames) {
        Bench bench = Bench.of("lpsm; code=none; front_end.cfo_hz=50000; front_end.clock_ppm=40;"
                        + " front_end.delay_samples=7.3; snr_db=" + snrDb)
                .run(frames);
        assertThat(bench.heard).hasSize(frames);
        return bench.heard.stream().mapToInt(Bench.Heard::bitErrors).sum() / (8.0 * frames * bench.writer.capacity());
    }
}
