package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.view.CellView;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;

public class RepeatabilityTest {
    private static final String LINK = """
            {snr_db: 9, tx: 2, rx: 4, modulation: qpsk, precoder: sm, channel: etu, receiver: mmse,
             waveform: {type: sc-fdma, subcarriers: 12, fft: 64}, stop: {block_errors: 150}}
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {"seed=1", "stop.blocks=5003", "waveform.cp=2", "channel.doppler_hz=300", "stop.max_blocks=777"})
    void countsDoNotDependOnTheThreads(String change) {
        Point point = Links.point(LINK, change);

        assertThat(List.of(Links.simulate(point, 2), Links.simulate(point, 7))).containsOnly(Links.simulate(point, 1));
    }

    @Test
    void paprDoesNotDependOnTheThreads() {
        Point point = Links.point(LINK, "measure=papr", "stop.blocks=9001");

        assertThat(Links.simulate(point, 5))
                .isEqualTo(Links.simulate(point, 1))
                .extracting(Tally::blocks)
                .isEqualTo(9001L);
    }

    @Test
    void aPointEndsWithTheBlockThatBringsTheLastError() {
        ErrorTally byErrors = Links.simulate(LINK);

        assertThat(byErrors.blockErrors()).isEqualTo(150);
        assertThat(Links.simulate(LINK, "stop.blocks=" + byErrors.blocks())).isEqualTo(byErrors);
        assertThat(Links.simulate(LINK, "stop.blocks=" + (byErrors.blocks() - 1))
                        .blockErrors())
                .isEqualTo(149);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"waveform.cp=5", "waveform.cp=2", "precoder=stbc; rx=1; waveform.cp=2; channel.doppler_hz=300"})
    public void anySplitOfTheBlocksAddsUpToTheWhole(String changes) {
        Measurement link = Links.point(LINK, changes.split("; ")).measurement();
        Simulator simulator = Simulator.of(link);
        Random random = new Random(1);
        Tally sum = Tally.empty(link);
        while (sum.blocks() < 600) {
            sum = sum.plus(simulator
                    .run(new Task(sum.blocks(), 1 + random.nextInt(40), Long.MAX_VALUE, 0.5f), () -> false)
                    .tally());
        }

        assertThat(simulator
                        .run(new Task(0, sum.blocks(), Long.MAX_VALUE, 0.5f), () -> false)
                        .tally())
                .isEqualTo(sum);
        assertThat(sum.blockErrors()).isPositive();
    }

    @Test
    void theReceiverDoesNotChangeTheDrawsButTheSeedDoes() {
        Function<String, float[]> received =
                change -> ((CellView) new LinkSimulator(Links.errors(Links.point(LINK, change)), true).observe(32, 1))
                        .received()
                        .re();

        assertThat(received.apply("receiver=ep"))
                .isEqualTo(received.apply("seed=1"))
                .isNotEqualTo(received.apply("seed=2"));
    }

    @Test
    void spatialAndPointErrorsAreToldApart() {
        // Two antennas on a matrix of ones look the same: half the spatial bits are wrong, and no point is.
        ErrorRates rates = Links.simulate(
                        "{snr_db: 40, tx: 2, modulation: qpsk, precoder: sm, waveform: flat, channel: awgn, receiver: ml, stop: {blocks: 10000}}")
                .outcome();

        assertThat(rates.berSpatial().orElseThrow()).isCloseTo(0.5, within(0.02));
        assertThat(rates.berSymbol()).hasValue(0);
        assertThat(rates.ser()).isEqualTo(rates.bler()).isCloseTo(3 * rates.ber(), within(1e-12));
    }
}
