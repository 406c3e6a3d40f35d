package org.smradio.host.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.phy.config.FrameKeys;

/** What leaves the antennas keeps each scheme's point. */
class TransmittedSignalTest {
    /** In lpsm.yaml: 8 samples of margin, 2 slots of preamble, the silence, 2 of training and 3 of header. */
    private static final int OPENING = 8 + 7 * 552 + 608;

    @Test
    void lpsmSpendsAtMostFifteenPercentOnAllButPayload() {
        Bench bench = Bench.of("lpsm");
        double payload = bench.plan.frame().get(FrameKeys.SYMBOLS) * 552.0;
        assertThat(1 - payload / bench.write(0).length()).isBetween(0.05, 0.15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lpsm", "lpsm; modulation=pi2bpsk", "lpsm; precoder=sm"})
    void nothingPeaksAboveThePayload(String link) {
        Samples frame = Bench.of(link).write(0);
        for (int antenna = 0; antenna < 2; antenna++) {
            assertThat(peak(frame, antenna, 0, OPENING)).isLessThan(peak(frame, antenna, OPENING, frame.length()));
        }
    }

    @Test
    void smTrainsOneAntennaAtATime() {
        Samples frame = Bench.of("lpsm; precoder=sm").write(0);
        assertThat(IntStream.range(0, OPENING).map(i -> active(frame, i)).max()).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zp-sc", "prpp-sm"})
    void timeLimitedPulsesNeedOneChainAndLeaveTheSwitchItsGuard(String link) {
        Bench bench = Bench.of(link + "; frame.pulse=time-limited; frame.switch_guard=2");
        Samples frame = bench.write(0);
        assertThat(bench.modem.switchFollowsData()).isTrue();
        assertThat(bench.plan.sampleRate()).isEqualTo(10e6);
        assertThat(IntStream.range(0, frame.length()).map(i -> active(frame, i)).max())
                .hasValue(1);
        assertThat(IntStream.range(0, frame.length()).filter(i -> i % 5 >= 3 && active(frame, i) > 0))
                .isEmpty();
    }

    @Test
    void everyHackrfFrameIsWholeCyclesOfTheSwitch() {
        Bench bench = Bench.of("hackrf");
        assertThat(bench.modem.txChannels()).isEqualTo(1);
        assertThat(bench.modem.schedule().orElseThrow().dwells())
                .extracting(SwitchSchedule.Dwell::samples)
                .containsExactly(768, 512);
        for (int length : new int[] {0, 100, 255}) {
            assertThat(bench.write(Content.FILE, 0, 20 * length).length() % 1280)
                    .isZero();
            assertThat(bench.write(Content.CONTROL, 0, length).length() % 1280).isZero();
        }
    }

    /** A root-raised-cosine of roll-off 0.35 ends at 0.675 of the symbol rate, which is 0.3375 of the radio's. */
    @Test
    void rrcStaysInItsBand() {
        Samples frame = Bench.of("prpp-sm").write(0);
        int size = 1 << 16;
        double[] bins = new double[2 * size];
        for (int i = 0; i < frame.length(); i++) {
            bins[2 * i] = frame.re(0)[i];
            bins[2 * i + 1] = frame.im(0)[i];
        }
        new DoubleFFT_1D(size).complexForward(bins);
        int edge = (int) (0.35 * size);
        assertThat(energy(bins, 2 * edge, 2 * (size - edge)) / energy(bins, 0, 2 * size))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lpsm", "glpsm", "half-symbol", "zp-sc", "prpp-sm", "b210", "hackrf"})
    void aShippedLinkDoesNotWarnAndIsBackedOffAsStated(String link) {
        Bench bench = Bench.of(link);
        Samples frame = bench.write(0);
        double power = 0;
        for (int channel = 0; channel < frame.channels(); channel++) {
            power += VectorOperations.energy(frame.re(channel), frame.im(channel), 0, frame.length()) / frame.length();
            assertThat(peak(frame, channel, 0, frame.length())).isLessThan(1);
        }
        assertThat(10 * Math.log10(power)).isBetween(-15.0, -13.9);

        List<String> warnings = new ArrayList<>();
        LinkReader.open(Path.of("../../experiments/link", link + ".yaml"), List.of())
                .configure(Bench.CATALOG, new LinkReader.Needs(true, true), warnings::add);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    lpsm; frame.pulse=time-limited                   | not a single carrier
                    zp-sc; frame.pulse=time-limited; precoder=lpsm   | several antennas at once
                    zp-sc; radio.sample_rate=2e6                     | Set radio.sample_rate to 4000000
                    zp-sc; frame.taps=14                             | Set frame.taps to 13 or less
                    hackrf; frame.taps=129                           | the switch's dwell has room for 86
                    hackrf; waveform.subcarriers=16                  | needs 16 pilot tones
                    prpp-sm; frame.symbols=1                         | the precoder spans 2 symbols
                    lpsm; frame.symbols=1                            | Set frame.symbols to 2 or more
                    lpsm; frame.symbols=1000000                      | the limit is 16777216
                    """)
    void refusesWhatCannotWork(String link, String message) {
        assertThatThrownBy(() -> Bench.of(link))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static double energy(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).map(value -> value * value).sum();
    }

    private static double peak(Samples frame, int channel, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> Math.hypot(frame.re(channel)[i], frame.im(channel)[i]))
                .max()
                .orElseThrow();
    }

    private static int active(Samples frame, int sample) {
        return (int) IntStream.range(0, frame.channels())
                .filter(channel -> frame.re(channel)[sample] != 0 || frame.im(channel)[sample] != 0)
                .count();
    }
}
