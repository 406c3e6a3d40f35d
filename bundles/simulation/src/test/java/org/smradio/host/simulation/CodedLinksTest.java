package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.view.CellView;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.engine.TaskResult;
import org.smradio.host.simulation.fixtures.Links;

public class CodedLinksTest {
    private static final String FLAT =
            "{snr_db: 3, modulation: bpsk, waveform: flat, channel: rayleigh, receiver: mmse, code: {type: conv, k: 20}}";
    private static final String SM = """
            {snr_db: 2, tx: 2, rx: 2, modulation: qpsk, precoder: sm, channel: etu, receiver: mmse, code: conv,
             waveform: {type: sc-fdma, subcarriers: 36}, stop: {blocks: 100}}""";

    /** Long and short codewords, multipath between lanes, a span, and Doppler. */
    static Stream<List<String>> shapes() {
        return Stream.of(
                List.of(),
                List.of("code.k=9"),
                List.of("code.rate=3/4", "channel.coherence=frame", "estimator=smoothed"),
                List.of(
                        "channel.doppler_hz=20",
                        "waveform={type: ofdm, subcarriers: 24, fft: 64, cp: 2}",
                        "channel.type=epa"),
                List.of("waveform=flat", "channel=rayleigh", "precoder=stbc", "code.k=30"));
    }

    private static Point point(List<String> shape, String... more) {
        return Links.point(SM, Stream.concat(shape.stream(), Stream.of(more)).toArray(String[]::new));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    public void withoutNoiseEveryCodewordArrives(List<String> shape) {
        Point point = point(shape, "snr_db=50");
        ErrorTally tally = Links.simulate(point);

        assertThat(tally.blocks()).isEqualTo(100);
        assertThat(tally.bits()).isEqualTo(100L * Links.rx(point).code().informationBits());
        assertThat(tally.bitErrors()).isZero();
    }

    @ParameterizedTest
    @MethodSource("shapes")
    public void countsDoNotDependOnHowTheWorkIsSplit(List<String> shape) {
        Point point = point(shape, "snr_db=-2");
        Simulator simulator = Simulator.of(point.measurement());
        Tally pieces = Tally.empty(point.measurement());
        for (int blocks : new int[] {1, 1, 37, 8, 53}) {
            pieces = pieces.plus(simulator
                    .run(new Task(pieces.blocks(), blocks, Long.MAX_VALUE, Links.noiseVariance(point)), () -> false)
                    .tally());
        }

        assertThat(pieces.blockErrors()).isPositive();
        assertThat(Links.simulate(point, 3)).isEqualTo(pieces);
    }

    @Test
    void rawCountsAreThoseOfTheUncodedLink() {
        ErrorTally tally = Links.simulate(FLAT, "channel.coherence=block", "stop.blocks=4000");
        double snr = Math.pow(10, 0.3);

        assertThat(tally.rawBits()).isEqualTo(4000L * 52).isEqualTo(tally.symbols());
        assertThat(tally.outcome().berSymbol().orElseThrow())
                .isCloseTo((1 - Math.sqrt(snr / (1 + snr))) / 2, within(0.003));
        assertThat(tally.outcome().ber()).isLessThan(tally.outcome().ser() / 3);
    }

    /** With one fade for each codeword, its error rate is that on AWGN, averaged over the fade's power. */
    @Test
    void aFrameIsOneDrawForEachCodeword() {
        double expected = 0;
        for (int db = -12; db < 8; db++) {
            double share = Math.exp(-Math.pow(10, (db - 0.5 - 3) / 10)) - Math.exp(-Math.pow(10, (db + 0.5 - 3) / 10));
            expected += share
                    * Links.simulate(FLAT, "channel=awgn", "snr_db=" + db, "stop.blocks=1000")
                            .outcome()
                            .bler();
        }
        expected += 1 - Math.exp(-Math.pow(10, (-12.5 - 3) / 10));

        assertThat(Links.simulate(FLAT, "stop.blocks=20000").outcome().bler()).isCloseTo(expected, within(0.012));
    }

    @ParameterizedTest
    @ValueSource(strings = {"perfect", "{type: noisy, error_variance: 0.05}"})
    void aStillChannelIsTheLimitOfASmallDoppler(String estimator) {
        String link = """
                {snr_db: 6, tx: 2, rx: 2, modulation: qpsk, precoder: sm, waveform: {type: ofdm, subcarriers: 72},
                 code: ldpc, receiver: ml, channel: epa, stop: {blocks: 2000}, estimator: %s}""".formatted(estimator);
        double moving =
                Links.simulate(link, "channel.doppler_hz=0.001").outcome().bler();
        double fourErrors = 4 * Math.sqrt(2 * moving * (1 - moving) / 2000);

        assertThat(moving).isGreaterThan(0.08);
        assertThat(Links.simulate(link).outcome().bler()).isCloseTo(moving, within(fourErrors));
        assertThat(Links.simulate(link, "channel.doppler_hz=0")).isEqualTo(Links.simulate(link));
        assertThat(Links.simulate(link, "channel.coherence=block")).isNotEqualTo(Links.simulate(link));
    }

    /** The channel's correlation from a codeword's first use to a later one is J0(2π·fd·lag). */
    @Test
    void dopplerRunsOnThroughACodeword() {
        Point point = Links.point(FLAT, "channel.doppler_hz=12000");
        double useSeconds = Links.rx(point).modulator().waveform().numerology().seconds();
        LinkSimulator simulator = new LinkSimulator(Links.errors(point), true);
        float[] now = ((CellView) simulator.rx().link().observation()).channel().re();
        double[] correlation = new double[52];
        int frames = 8000;
        for (int frame = 0; frame < frames; frame += LANES) {
            float[] first = new float[LANES];
            simulator.run(frame, 1, batch -> {
                for (int lane = 0; lane < LANES; lane++) {
                    first[lane] = batch == 0 ? now[lane] : first[lane];
                    correlation[batch] += 2.0 * first[lane] * now[lane] / frames;
                }
                return true;
            });
        }

        for (int lag = 0; lag < correlation.length; lag++) {
            double x = 2 * Math.PI * 12000 * lag * useSeconds;
            double j0 = IntStream.range(0, 100)
                    .mapToDouble(n -> Math.cos(x * Math.sin(Math.PI * n / 100)))
                    .average()
                    .orElseThrow();
            assertThat(correlation[lag]).isCloseTo(j0, within(0.06));
        }
        assertThat(Arrays.stream(correlation).min().orElseThrow()).isNegative();
    }

    @Test
    void theTimeSharesNameTheCodeAndTheEstimator() {
        TaskResult work = Simulator.of(point(List.of("estimator=ls")).measurement())
                .run(new Task(0, 16, Long.MAX_VALUE, 1), () -> false);

        assertThat(work.stageShares()).containsKeys("code", "estimator", "receiver");
    }
}
