package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.api.signal.Batches.LANES;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.SampledChannel;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.simulation.fixtures.DenseBlock;
import org.smradio.host.simulation.fixtures.Links;

/** A simulation gives rays with random delays and Doppler shifts the response that their definition gives. */
public class RandomRaysTest {
    private static final String LINK = "{snr_db: 4, tx: 2, rx: 2, modulation: qpsk, precoder: sm, receiver: mmse, %s}";
    private static final int LANES_OF_FRAME = 3;

    private static Channel.RandomRays create(Measurement.Errors link, Modulator modulator) {
        return (Channel.RandomRays) link.channel()
                .plugin()
                .create(modulator.channelContext(LANES_OF_FRAME), link.channel().settings());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "waveform: {type: ofdm, subcarriers: 6}, channel: {type: cdl-d, speed_kmh: 500}",
                "waveform: {type: ofdm, subcarriers: 6}, channel: {type: delay-doppler, doppler_hz: 30000}",
                "waveform: {type: ofdm, subcarriers: 32, fft: 32, cp: 8}, channel: {type: delay-doppler, max_delay: 8, delays: fractional, doppler_hz: 20}"
            })
    public void theGridGivesEachRaysResponseBeforeAndAfterTheDraw(String air) {
        Measurement.Errors link = Links.errors(Links.point(LINK.formatted(air)));
        Modulator modulator = link.scheme().build();
        Channel.RandomRays exact = create(link, modulator);
        ComplexBatch gains = new ComplexBatch(exact.rays().size(), 2, 2);
        double[] delays = new double[gains.count() * LANES];
        double[] shifts = new double[delays.length];
        exact.draw(new LaneRandom(1, "channel"), gains, delays, shifts);
        Channel.Multipath gridded = (Channel.Multipath) modulator.sampled(exact, LANES_OF_FRAME);
        ComplexBatch onGrid = new ComplexBatch(gridded.rays().size(), 2, 2);
        gridded.draw(new LaneRandom(1, "channel"), onGrid);

        double rate = modulator.waveform().numerology().sampleRate();
        int lead = exact.possibleDelays().isEmpty() ? 3 : 0;
        double seconds = modulator.channelContext(LANES_OF_FRAME).seconds();
        for (Probe probe : modulator.waveform().estimate().probes()) {
            for (int lane = 0; lane < LANES; lane++) {
                double time = seconds * (lane / 7.5 - 1);
                Complex error = Complex.ZERO;
                for (int ray = 0; ray < gains.count(); ray++) {
                    Ray drawn = new Ray(delays[ray * LANES + lane], shifts[ray * LANES + lane]);
                    error = error.plus(response(drawn, probe, time, rate, lead)
                            .times(DenseBlock.entry(gains, gains.offset(ray, 1, 0) + lane)));
                }
                for (int ray = 0; ray < onGrid.count(); ray++) {
                    error = error.minus(response(gridded.rays().get(ray), probe, time, rate, 0)
                            .times(DenseBlock.entry(onGrid, onGrid.offset(ray, 1, 0) + lane)));
                }
                assertThat(Math.sqrt(error.power())).isLessThan(1e-4);
            }
        }
    }

    private static Complex response(Ray ray, Probe probe, double time, double rate, int lead) {
        Complex turn = Complex.polar(1, 2 * Math.PI * ray.dopplerHz() * time);
        return probe instanceof Probe.Tap tap
                ? turn.times(SampledChannel.weight(tap.delay() - lead, SampledChannel.inSamples(ray, rate)))
                : turn.times(Complex.polar(1, -2 * Math.PI * ((Probe.Tone) probe).hz() * ray.delaySeconds()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{type: delay-doppler, delays: fractional, max_delay: 41} | Set waveform.cp to 41 or more",
                "{type: delay-doppler, doppler_hz: 2e6} | Doppler shifts would need a grid of more than 512",
                "{type: delay-doppler, doppler_hz: 5e5, max_delay: 40} | the limit is 8192"
            })
    void refusesWhatNoGridHolds(String channel, String words) {
        assertThatThrownBy(() ->
                        Links.point(LINK.formatted("waveform: {type: ofdm, subcarriers: 6}, channel: " + channel)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cdl-a | not Gaussian",
                "cdl-d | not Gaussian",
                "delay-doppler | at random",
                "{type: rayleigh, k_factor_db: 10, distance_m: 5, spacing_wavelengths: 4} | of rank 1"
            })
    void noTheoryIsDrawnForChannelsThatItDoesNotDescribe(String channel, String words) {
        assertThatThrownBy(() -> TheoryKeyTest.theory(
                        "tx=2", "rx=2", "precoder=sm", "receiver=ml", "theory=union", "channel=" + channel))
                .hasMessageContaining(words);
    }
}
