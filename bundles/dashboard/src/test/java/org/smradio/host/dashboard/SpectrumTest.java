package org.smradio.host.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;

class SpectrumTest {
    private static final double RATE = 2.56e6;
    private static final double BIN_HZ = RATE / Spectrum.BINS;

    private static Spectrum.Antenna measure(IntFunction<Complex> signal) {
        Samples samples = new Samples(2, Spectrum.SAMPLES);
        for (int n = 0; n < Spectrum.SAMPLES; n++) {
            Complex value = signal.apply(n);
            samples.re(1)[n] = (float) value.re();
            samples.im(1)[n] = (float) value.im();
        }
        return new Spectrum(RATE).measure(samples).antennas().get(1);
    }

    @Test
    void aToneStandsAtItsFrequencyWithItsPower() {
        Spectrum.Antenna tone = measure(n -> Complex.polar(0.1, 2 * Math.PI * -300e3 * n / RATE));

        double[] density = tone.density();
        assertThat(tone.levelDb()).isCloseTo(-20, within(1e-3));
        assertThat(density[(int) ((RATE / 2 - 300e3) / BIN_HZ)])
                .isEqualTo(Arrays.stream(density).max().orElseThrow());
        assertThat(Arrays.stream(density).map(db -> Math.pow(10, db / 10)).sum() * BIN_HZ)
                .isCloseTo(0.01, within(1e-5));
    }

    @Test
    void whiteNoiseHasItsPowerOverTheRateAndNeverClips() {
        Random random = new Random(1);
        Spectrum.Antenna noise = measure(n -> new Complex(random.nextGaussian(), random.nextGaussian()));

        assertThat(Arrays.stream(noise.density()).average().orElseThrow())
                .isCloseTo(10 * Math.log10(2 / RATE), within(0.3));
        assertThat(noise.clipped()).isZero();
    }

    @Test
    void samplesAtFullScaleCountAsClipped() {
        assertThat(measure(n -> new Complex(0.2, n % 8 == 0 ? -1 : 0.5)).clipped())
                .isEqualTo(1 / 8.0);
    }

    @Test
    void silenceHasAFiniteLevel() {
        assertThat(measure(n -> Complex.ZERO).density()).containsOnly(-200);
    }
}
