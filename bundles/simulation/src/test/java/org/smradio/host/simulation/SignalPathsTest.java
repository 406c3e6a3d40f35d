package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.CellView;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Rows;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.DenseBlock;
import org.smradio.host.simulation.fixtures.Links;

/** The shortcuts that skip the samples must give what the samples give, and those what continuous time gives. */
public class SignalPathsTest {
    /**
     * The series for Doppler may leave a mean power of 1e-8, and the largest of some thousand errors is 20 times the
     * mean.
     */
    private static final double SERIES_BOUND = 2e-7;

    private static final String LINK = "{snr_db: 4, tx: 2, rx: 3, modulation: 16qam, precoder: sm, receiver: mmse, %s}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "waveform: {type: sc-fdma, subcarriers: 36}, channel: etu",
                "waveform: {type: ofdm, subcarriers: 8, fft: 8, cp: 3}, channel: {type: rayleigh, taps: 4}",
                "waveform: {type: ofdm, subcarriers: 7, fft: 67, cp: 6}, channel: eva",
                "waveform: {type: sc-fdma, subcarriers: 25}, channel: {type: etu, doppler_hz: 900}",
                "waveform: {type: sc-fdma, subcarriers: 100, fft: 128, cp: 10}, channel: {type: etu, doppler_hz: 900}",
                "waveform: {type: ofdm, subcarriers: 128, fft: 128, cp: 8}, channel: {type: eva, doppler_hz: 20000}",
                "waveform: {type: ofdm, subcarriers: 16, fft: 16, cp: 2}, channel: {type: eva, doppler_hz: 9000}",
                "waveform: {type: ofdm, subcarriers: 12}, channel: {type: delay-doppler, delays: fractional, doppler_hz: 900}",
                "waveform: {type: sc-fdma, subcarriers: 36, cp: 16}, channel: etu",
                "waveform: {type: ofdm, subcarriers: 13, fft: 128, cp: 0}, channel: {type: etu, doppler_hz: 70}",
                "waveform: {type: ofdm, subcarriers: 16, fft: 16, cp: 1}, channel: {type: rayleigh, taps: 5, doppler_hz: 9000}",
                "waveform: {type: flat, sample_rate: 1000}, channel: {type: rayleigh, doppler_hz: 100}"
            })
    public void theShortcutEqualsTheSamples(String air) {
        Measurement.Errors link = Links.errors(Links.point(LINK.formatted(air)));
        LinkSimulator bySamples = new LinkSimulator(link, false);
        int shift = bySamples.firstLane();

        CellView slow = (CellView) bySamples.observe(100, 0);
        LinkSimulator byShortcut = new LinkSimulator(link, true);
        CellView fast = (CellView) byShortcut.observe(100 - shift + byShortcut.firstLane(), 0);

        assertThat(slow.channel().re()).isEqualTo(fast.channel().re());
        double power = 0;
        for (int at = 0; at < slow.received().re().length; at++) {
            Complex value = DenseBlock.entry(fast.received(), at);
            assertThat(value.minus(DenseBlock.entry(slow.received(), at)).power())
                    .isLessThan(air.contains("doppler_hz") ? SERIES_BOUND : 1e-10);
            power += value.power() / slow.received().re().length;
        }
        assertThat(power).isBetween(0.5, 2.0);
    }

    @Test
    void aWaveformWithGapsBetweenItsSubcarriersGetsItsOwnInterCarrierInterference() {
        String yaml = LINK.formatted("waveform: comb, channel: {type: rayleigh, doppler_hz: 3000}");
        Experiment experiment = ExperimentReader.parse(
                yaml, Path.of("comb.yaml"), List.of(), new ClassPathCatalog().with(new CombPlugin()));
        Measurement.Errors link =
                Links.errors(experiment.curves().get(0).points().get(0));
        ComplexBatch slow = ((CellView) new LinkSimulator(link, false).observe(0, 0)).received();
        ComplexBatch fast = ((CellView) new LinkSimulator(link, true).observe(0, 0)).received();

        assertThat(fast.re()).containsExactly(slow.re(), within(1e-3f));
    }

    /** OFDM on every second subcarrier of 16, without a prefix. */
    private static final class CombPlugin implements WaveformPlugin {
        @Override
        public Description describe() {
            return Description.of("comb", "Every second subcarrier.");
        }

        @Override
        public Waveform create(WaveformContext context, Settings settings) {
            return new Comb(context.antennas());
        }
    }

    private static final class Comb implements CellWaveform {
        private final Numerology numerology = new Numerology(4, 0, 16, 16 * 15e3);
        private final ChannelEstimate estimate;
        private final PerUseView observation;

        Comb(Antennas antennas) {
            List<Probe> tones = IntStream.range(0, 4)
                    .<Probe>mapToObj(cell -> new Probe.Tone(2 * cell * 15e3, 7.5 / numerology.sampleRate()))
                    .toList();
            estimate = new ChannelEstimate(tones, antennas);
            observation = new PerUseView(estimate.gains(), estimate.noiseVariance());
        }

        private static Complex tone(int cell, double sample) {
            return Complex.polar(0.25, 2 * Math.PI * 2 * cell * sample / 16);
        }

        @Override
        public ComplexBatch toCells(ComplexBatch vectors) {
            return vectors;
        }

        @Override
        public void synthesize(ComplexBatch cells, double offset, ComplexBatch samples) {
            Rows.combine(new ComplexTable(16, 4, (sample, cell) -> tone(cell, sample + offset)), cells, samples);
        }

        @Override
        public void demodulate(ComplexBatch samples) {
            Rows.combine(new ComplexTable(4, 16, Comb::tone).conjugate(), samples, observation.received());
        }

        @Override
        public boolean keepsCellsApart(Ray ray) {
            return ray.dopplerHz() == 0 && ray.delaySeconds() == 0;
        }

        @Override
        public Numerology numerology() {
            return numerology;
        }

        @Override
        public ChannelEstimate estimate() {
            return estimate;
        }

        @Override
        public CellView observation() {
            return observation;
        }
    }

    @Test
    void noiseOnTheSamplesIsTheSameNoiseOnTheSubcarriers() {
        Point point = Links.point(LINK.formatted("waveform: {type: sc-fdma, subcarriers: 12, fft: 32}, channel: etu"));
        Task task = new Task(0, 8000, Long.MAX_VALUE, Links.noiseVariance(point));

        ErrorTally slow = (ErrorTally) new LinkSimulator(Links.errors(point), false)
                .run(task, () -> false)
                .tally();
        ErrorTally fast = (ErrorTally) new LinkSimulator(Links.errors(point), true)
                .run(task, () -> false)
                .tally();

        assertThat(Links.ber(slow)).isCloseTo(Links.ber(fast), within(4 * Links.standardError(fast)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5.4, 14.7})
    void anEchoPastThePrefixBringsInTheEarlierSymbolsAsInContinuousTime(double delay) {
        int size = 8;
        int length = size + 2;
        String link =
                "{snr_db: 4, modulation: qpsk, receiver: zf, waveform: {type: ofdm, subcarriers: 8, fft: 8, cp: 2, spacing_hz: 125000}}";
        Measurement.Errors late = Links.errors(
                Links.point(link, "channel={type: taps, delays_ns: [%s], powers_db: [0]}".formatted(delay * 1000)));
        Measurement.Errors prompt = Links.errors(Links.point(link, "channel=rayleigh"));
        LinkSimulator simulator = new LinkSimulator(late, true);
        int first = simulator.firstLane();

        ComplexBatch actual = ((CellView) simulator.observe(50, 0)).received();

        // The same draws without the delay give each block's gain times its symbols.
        ComplexBatch faded = ((CellView) new LinkSimulator(prompt, true).observe(50 - first, 0)).received();
        for (int lane = first; lane < LANES; lane++) {
            for (int k = 0; k < size; k++) {
                Complex expected = Complex.ZERO;
                for (int n = 0; n < size; n++) {
                    double time = lane * length + 2 + n - delay;
                    int sender = (int) Math.floor(time / length);
                    for (int m = 0; m < size; m++) {
                        double turns = ((m - 4) * (time - sender * length - 2) - (k - 4) * n) / size;
                        Complex symbol = DenseBlock.entry(faded, faded.offset(m) + sender);
                        expected = expected.plus(symbol.times(Complex.polar(1.0 / size, 2 * Math.PI * turns)));
                    }
                }
                assertThat(expected.minus(DenseBlock.entry(actual, actual.offset(k) + lane))
                                .power())
                        .isLessThan(1e-10);
            }
        }
    }

    @Test
    void aLateRayReachesTheNextSymbolOfTheSameLane() {
        Measurement.Errors link = Links.errors(
                Links.point(
                        "{snr_db: 4, tx: 2, rx: 2, modulation: qpsk, precoder: stbc, receiver: mmse, waveform: {type: ofdm, subcarriers: 12, fft: 128, cp: 2}, channel: {type: etu, doppler_hz: 900}}"));
        LinkSimulator bySamples = new LinkSimulator(link, false);
        LinkSimulator byShortcut = new LinkSimulator(link, true);

        bySamples.observe(100, 0);
        byShortcut.observe(100, 0);

        ComplexBatch slow = ((CellView) bySamples.rx().modulator().waveform().observation()).received();
        ComplexBatch fast = byShortcut.air().received();
        assertThat(fast.count()).isEqualTo(2 * 12);
        for (int at = 0; at < slow.re().length; at++) {
            assertThat(DenseBlock.entry(fast, at)
                            .minus(DenseBlock.entry(slow, at))
                            .power())
                    .isLessThan(SERIES_BOUND);
        }
    }
}
