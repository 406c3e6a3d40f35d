package org.smradio.host.loopback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.fixtures.Garbage;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.ClassPathCatalog;

/** The real channel plugins in the simulated link, measured from the samples that come out. */
class StreamedChannelsTest {
    private static final double RATE = 7.68e6;

    @TempDir
    Path folder;

    private SimulatedLink link(Consumer<Samples> receiver, String... changes) throws IOException {
        Path file = Files.writeString(folder.resolve("link.yaml"), """
                {seed: 3, tx: 2, rx: 2, modulation: qpsk, precoder: sm, channel: eva, receiver: mmse,
                 waveform: {type: sc-fdma, subcarriers: 300, fft: 512}}
                """);
        LinkConfig plan = LinkReader.open(file, List.of(changes))
                .configure(new ClassPathCatalog(), new LinkReader.Needs(false, true), warning -> {});
        return new SimulatedLink(plan, new TxStreams(2, Optional.empty(), false, 1), new SampleSink() {
            @Override
            public void write(Samples samples) {
                receiver.accept(samples);
            }

            @Override
            public void finish() {}
        });
    }

    /** What both antennas hear when one frame is sent again and again. */
    private Samples heard(Samples frame, int frames, String... changes) throws IOException {
        Samples all = new Samples(2, frames * frame.length() + 200);
        SimulatedLink link = link(
                piece -> {
                    all.copyFrom(piece, 0, all.length(), piece.length());
                    all.setLength(all.length() + piece.length());
                },
                changes);
        for (int i = 0; i < frames; i++) {
            link.write(frame);
        }
        link.finish();
        return all;
    }

    private static Samples silence(int length) {
        Samples frame = new Samples(2, length);
        frame.setLength(length);
        return frame;
    }

    /** On the first antenna. */
    private static Samples carrier(int length) {
        Samples frame = silence(length);
        Arrays.fill(frame.re(0), 1);
        return frame;
    }

    private static Complex at(Samples samples, int channel, int n) {
        return new Complex(samples.re(channel)[n], samples.im(channel)[n]);
    }

    private static Complex correlation(Samples heard, int one, int other, int lag) {
        Complex sum = Complex.ZERO;
        int count = 0;
        for (int n = lag; n < heard.length(); n += 11, count++) {
            sum = sum.plus(at(heard, one, n).times(at(heard, other, n - lag).conjugate()));
        }
        return sum.times(1.0 / count);
    }

    /** By Bessel's integral. */
    private static double j0(double x) {
        return IntStream.range(0, 1000)
                .mapToDouble(i -> Math.cos(x * Math.sin(Math.PI * (i + 0.5) / 1000)))
                .average()
                .orElseThrow();
    }

    /** 6000 periods of the Doppler shift, of 100 samples each; the standard error is about 0.01. */
    @Test
    void oneLongStreamHasTheJakesAutocorrelationAndTheAntennasCorrelation() throws IOException {
        Samples heard = heard(carrier(10_000), 60, "channel={type: rayleigh, doppler_hz: 76800, correlation: 0.6}");

        for (int lag : new int[] {0, 5, 20, 38, 61, 112, 212, 10_000}) {
            Complex measured = correlation(heard, 0, 0, lag);
            assertThat(measured.re()).as("lag %d", lag).isCloseTo(j0(2 * Math.PI * lag / 100), within(0.04));
            assertThat(measured.im()).isCloseTo(0, within(0.04));
        }
        assertThat(correlation(heard, 0, 1, 0).re()).isCloseTo(0.6, within(0.04));
        long faded = IntStream.range(0, heard.length())
                .filter(n -> at(heard, 0, n).power() < 0.1)
                .count();
        assertThat((double) faded / heard.length()).isCloseTo(1 - Math.exp(-0.1), withinPercentage(6));
        for (int n = 1; n < heard.length(); n++) {
            // A step has an r.m.s. size of 0.044, so any jump between draws or frames would show.
            if (at(heard, 0, n).minus(at(heard, 0, n - 1)).power() > 0.04) {
                throw new AssertionError("The channel jumps at sample " + n);
            }
        }
    }

    @Test
    void aMovingLineOfSightKeepsItsAmplitudeAndPhase() throws IOException {
        Samples heard = heard(carrier(10_000), 20, "channel={type: rayleigh, doppler_hz: 10000, k_factor_db: 60}");

        for (int n = 0; n < heard.length(); n += 101) {
            assertThat(at(heard, 1, n)
                            .minus(Complex.polar(1, 2 * Math.PI * 7000 * n / RATE))
                            .power())
                    .isLessThan(2.5e-5);
        }
    }

    /** Σh[n] and Σn·h[n] are the sums of the paths' gains, and of the gains times their exact delays. */
    @ParameterizedTest
    @CsvSource({
        "eva, 357",
        "'tdl-a, delay_spread_ns: 300', 300",
        "'tdl-c, delay_spread_ns: 30', 30",
        "'cdl-b, delay_spread_ns: 200', 200",
        "'tdl-e, k_factor_db: 9', 100"
    })
    void framesHaveTheModelsPowerAndDelaySpread(String channel, double spreadNs) throws IOException {
        int frames = 4000;
        int length = 80;
        Samples impulse = silence(length);
        impulse.re(1)[20] = 1;
        Samples heard = heard(impulse, frames, "channel={type: " + channel + "}");

        double[] moments = new double[3];
        for (int response = 0; response < 2 * frames; response++) {
            Complex sum = Complex.ZERO;
            Complex weighted = Complex.ZERO;
            for (int n = 0; n < length; n++) {
                Complex tap = at(heard, response % 2, response / 2 * length + n);
                sum = sum.plus(tap);
                weighted = weighted.plus(tap.times((n - 20) * 1e9 / RATE));
            }
            moments[0] += sum.power() / (2 * frames);
            moments[1] += weighted.times(sum.conjugate()).re() / (2 * frames);
            moments[2] += weighted.power() / (2 * frames);
        }
        assertThat(moments[0]).isCloseTo(1, within(0.04));
        assertThat(Math.sqrt(moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2)))
                .isCloseTo(spreadNs, withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel=eva",
                "channel={type: tdl-d, doppler_hz: 3000, correlation: high}",
                "channel={type: cdl-d, speed_kmh: 10}"
            })
    void theLinkAllocatesNothingOnceWarm(String channel) throws IOException {
        SimulatedLink link = link(piece -> {}, channel, "snr_db=20", """
                front_end={cfo_hz: 5 kHz, clock_ppm: 20, delay_samples: 3.5, linewidth_hz: 10, pa_backoff_db: 6, adc_bits: 12,
                  level_db: -10, iq_gain_db: 1, dc_i: 0.01, tx_gains_db: [0, 1], drop_samples: 5, drop_every_samples: 9000}""");
        Samples frame = carrier(10_000);
        assertThat(Garbage.onceWarm(() -> Garbage.of(() -> {
                    for (int i = 0; i < 33; i++) {
                        link.write(frame);
                    }
                })))
                .isZero();
    }
}
