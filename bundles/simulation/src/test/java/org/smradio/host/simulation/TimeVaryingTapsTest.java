package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.api.signal.Batches.LANES;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.fixtures.Links;

/** A waveform that asks for the taps at many times of one symbol, as OTFS does. */
class TimeVaryingTapsTest {
    private static final int USES = 16;
    private static final int TAPS = 2;
    private static final double RATE = 1e6;

    /** A single carrier with a cyclic prefix, seen as one dense matrix: y[n] = Σ h[n][l]·x[n − l]. */
    private static final class Tracked implements Waveform, LinearView {
        private final ChannelEstimate estimate;
        private final ComplexBatch received = new ComplexBatch(USES, 1);

        Tracked(Antennas antennas) {
            estimate = new ChannelEstimate(
                    IntStream.range(0, USES * TAPS)
                            .<Probe>mapToObj(i -> new Probe.Tap(i % TAPS, (1 + i / TAPS) / RATE))
                            .toList(),
                    antennas);
        }

        @Override
        public Numerology numerology() {
            return new Numerology(USES, 1, USES, RATE);
        }

        @Override
        public void modulate(ComplexBatch vectors, ComplexBatch samples) {
            samples.copyFrom(vectors, USES - 1, 0, 1);
            samples.copyFrom(vectors, 0, 1, USES);
        }

        @Override
        public ChannelEstimate estimate() {
            return estimate;
        }

        @Override
        public void demodulate(ComplexBatch samples) {
            received.copyFrom(samples, 1, 0, USES);
        }

        @Override
        public Observation observation() {
            return this;
        }

        @Override
        public float[] noiseVariance() {
            return estimate.noiseVariance();
        }

        @Override
        public String structure() {
            return "taps that change within a symbol";
        }

        @Override
        public int denseRows() {
            return USES;
        }

        @Override
        public void toDense(ComplexBatch channel, ComplexBatch out) {
            channel.clear();
            for (int i = 0; i < USES * TAPS; i++) {
                int to = channel.offset(0, i / TAPS, Math.floorMod(i / TAPS - i % TAPS, USES));
                System.arraycopy(estimate.gains().re(), i * LANES, channel.re(), to, LANES);
                System.arraycopy(estimate.gains().im(), i * LANES, channel.im(), to, LANES);
            }
            out.copyFrom(received);
        }
    }

    private static final class TrackedPlugin implements WaveformPlugin {
        @Override
        public Description describe() {
            return Description.of("tracked", "Follows the channel sample by sample.");
        }

        @Override
        public Waveform create(WaveformContext context, Settings settings) {
            return new Tracked(context.antennas());
        }
    }

    private static double ber(String estimator, int dopplerHz) {
        String link = """
                {snr_db: 60, modulation: qpsk, waveform: tracked, receiver: mmse, stop: {blocks: 1000},
                 channel: {type: rayleigh, taps: 2, doppler_hz: %d}, estimator: %s}""".formatted(dopplerHz, estimator);
        Experiment experiment = ExperimentReader.parse(
                link, Path.of("link"), List.of(), new ClassPathCatalog().with(new TrackedPlugin()));
        return Links.ber(Links.simulate(experiment.curves().get(0).points().get(0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ls", "smoothed"})
    void pilotsServeItOnlyWhileTheChannelChangesLittleInASymbol(String estimator) {
        assertThat(ber(estimator, 0)).isLessThan(1e-3);
        assertThat(ber(estimator, 100)).isLessThan(1e-3);
        assertThatThrownBy(() -> ber(estimator, 50_000))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("estimator " + estimator + " has pilots only between symbols");
    }

    @ParameterizedTest
    @ValueSource(strings = {"perfect", "{type: noisy, error_variance: 1e-7}"})
    void theEstimatorsThatTheRefusalAdvisesFollowIt(String estimator) {
        assertThat(ber(estimator, 50_000)).isLessThan(1e-3);
    }
}
