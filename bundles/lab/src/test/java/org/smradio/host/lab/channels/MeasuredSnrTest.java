package org.smradio.host.lab.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Bench;

/** The synchroniser's SNR, against the error between the samples that it gets and the noise-free ones. */
class MeasuredSnrTest {
    private static final int FRAMES = 4;
    private static final int FFT = 256;
    private static final DoubleFFT_1D TRANSFORM = new DoubleFFT_1D(FFT);

    /** Of the resolution in bits, and the level in dBFS. */
    private static List<int[]> grid() {
        if (Bench.EFFORT == 1) {
            return List.of(
                    new int[] {8, -50},
                    new int[] {8, -46},
                    new int[] {8, -40},
                    new int[] {8, -6},
                    new int[] {10, -50},
                    new int[] {12, -6},
                    new int[] {16, -20});
        }
        List<int[]> grid = new ArrayList<>();
        for (int bits = 8; bits <= 16; bits++) {
            for (int level : new int[] {-50, -46, -40, -35, -30, -20, -10, -6}) {
                grid.add(new int[] {bits, level});
            }
        }
        return grid;
    }

    @ParameterizedTest(name = "{0} at {1} dB")
    @CsvSource({
        "lpsm, 25",
        "lpsm, 40",
        "lpsm; waveform.type=ofdm; waveform.subcarriers=300; channel=awgn, 40",
        "zp-sc, 25",
        "zp-sc, 40",
        "prpp-sm, 40",
        "half-symbol, 25",
        "half-symbol, 40",
        "hackrf, 40"
    })
    void includesQuantisationNoiseAndClipping(String link, double snrDb) {
        Bench sender = Bench.of(link + "; snr_db=200");
        Samples clean =
                sender.record(IntStream.range(0, FRAMES).mapToObj(sender::write).toList());
        double sigma = Math.sqrt(sender.modem.noiseAtZeroDb() * Math.pow(10, -snrDb / 10) / 2);
        List<Double> tones = sender.modem.tonesHz();
        double band = (tones.get(tones.size() - 1) - tones.get(0)) / sender.plan.sampleRate();
        SoftAssertions softly = new SoftAssertions();
        for (int[] point : grid()) {
            Samples heard = convert(clean, sigma, point[0], point[1]);
            Bench receiver = Bench.of(link);
            double measured = measure(receiver, bench -> bench.play(heard)).snrDb();
            if (receiver.heard.isEmpty() && point[0] == 8 && point[1] == -50) {
                // On a flat channel the preamble is then smaller than half a step, and rounds to nothing.
                continue;
            }
            double expected = snrDb(
                    clean,
                    heard,
                    band,
                    receiver.heard.stream().map(Bench.Heard::firstSample).toList());

            softly.assertThat(measured)
                    .as("%d bits at %d dBFS", point[0], point[1])
                    .isCloseTo(expected, within(1.5));
        }
        softly.assertAll();
    }

    /** A channel that moves, or is offset, is no noise. */
    @ParameterizedTest(name = "{0}")
    @ValueSource(
            strings = {
                "lpsm; channel.doppler_hz=100",
                "lpsm; front_end.cfo_hz=60000; front_end.clock_ppm=50; front_end.delay_samples=33.4",
                "lpsm; waveform.subcarriers=12",
                "zp-sc; front_end.cfo_hz=60000; front_end.clock_ppm=50; front_end.delay_samples=33.4",
                "zp-sc; frame.pulse=time-limited",
                "prpp-sm; channel.doppler_hz=100; front_end.delay_samples=0.5",
                "hackrf; front_end.cfo_hz=60000; front_end.clock_ppm=50"
            })
    void findsTheNoiseThatWasAdded(String link) {
        for (int snrDb : new int[] {5, 30}) {
            Bench bench = Bench.of(link + "; snr_db=" + snrDb);
            double mean = measure(bench, each -> each.run(FRAMES)).noise(0);
            // Over 2,000 degrees of freedom give a deviation of 0.1 dB.
            assertThat(10 * Math.log10(bench.modem.noiseAtZeroDb() / mean)).isCloseTo(snrDb, within(0.5));
        }
    }

    private static Powers measure(Bench bench, Consumer<Bench> run) {
        Powers powers = new Powers(bench.plan.antennas().rx());
        bench.onFrame = powers::add;
        run.accept(bench);
        return powers;
    }

    /** The mean of a frame's pilots fades away under Doppler, but the signal does not. */
    @Test
    void dopplerLeavesTheSnrAsItIs() {
        Bench fading = Bench.of("lpsm; channel.doppler_hz=300; snr_db=20");
        assertThat(measure(fading, bench -> bench.run(20)).snrDb()).isCloseTo(20, within(1.0));
    }

    /** Adds noise, sets the mean level of all antennas, rounds and clips. */
    private static Samples convert(Samples clean, double sigma, int bits, int levelDb) {
        double power = 0;
        for (int rx = 0; rx < clean.channels(); rx++) {
            for (int n = 0; n < clean.length(); n++) {
                power += clean.re(rx)[n] * clean.re(rx)[n] + clean.im(rx)[n] * clean.im(rx)[n];
            }
        }
        double steps = 1 << (bits - 1);
        double gain = steps * Math.sqrt(Math.pow(10, levelDb / 10.0) * clean.channels() * clean.length() / power);
        Random random = new Random(bits);
        Samples heard = new Samples(clean.channels(), clean.length());
        heard.setLength(clean.length());
        for (int row = 0; row < 2 * clean.channels(); row++) {
            float[] from = row % 2 == 0 ? clean.re(row / 2) : clean.im(row / 2);
            float[] to = row % 2 == 0 ? heard.re(row / 2) : heard.im(row / 2);
            for (int n = 0; n < clean.length(); n++) {
                double value = Math.rint(gain * (from[n] + sigma * random.nextGaussian()));
                to[n] = (float) (Math.max(-steps, Math.min(steps - 1, value)) / steps);
            }
        }
        return heard;
    }

    /**
     * By Bussgang's decomposition of each frame that was found: the part of what was heard that is proportional to the
     * clean signal, over the rest within the band, which is a share of the sample rate. The antennas' ratios are averaged.
     */
    private static double snrDb(Samples clean, Samples heard, double band, List<Long> starts) {
        double sum = 0;
        for (int rx = 0; rx < clean.channels(); rx++) {
            double signal = 0;
            double noise = 0;
            for (long start : starts) {
                int from = (int) start;
                int to = Math.min(clean.length(), from + clean.length() / FRAMES);
                double power = 0;
                double product = 0;
                for (int n = from; n < to; n++) {
                    power += clean.re(rx)[n] * clean.re(rx)[n] + clean.im(rx)[n] * clean.im(rx)[n];
                    product += clean.re(rx)[n] * heard.re(rx)[n] + clean.im(rx)[n] * heard.im(rx)[n];
                }
                signal += product * product / power;
                for (int at = from; at + FFT <= to; at += FFT) {
                    noise += errorInBand(clean, heard, rx, at, product / power, band);
                }
            }
            sum += signal / noise;
        }
        return 10 * Math.log10(sum / clean.channels());
    }

    private static double errorInBand(Samples clean, Samples heard, int rx, int from, double gain, double band) {
        double[] error = new double[2 * FFT];
        for (int n = 0; n < FFT; n++) {
            error[2 * n] = heard.re(rx)[from + n] - gain * clean.re(rx)[from + n];
            error[2 * n + 1] = heard.im(rx)[from + n] - gain * clean.im(rx)[from + n];
        }
        TRANSFORM.complexForward(error);
        int edge = (int) (band * FFT / 2);
        double sum = 0;
        for (int bin = -edge; bin <= edge; bin++) {
            int at = 2 * Math.floorMod(bin, FFT);
            sum += (error[at] * error[at] + error[at + 1] * error[at + 1]) / FFT;
        }
        return sum;
    }
}
