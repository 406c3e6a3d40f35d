package org.smradio.host.phy.impairments.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.smradio.api.Settings;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.host.phy.config.FrontEndKeys;

class AnalogPathTest {
    private static Settings amplifier(double backoffDb, double smoothness) {
        return Settings.NONE.with(FrontEndKeys.PA_BACKOFF_DB, backoffDb).with(FrontEndKeys.PA_SMOOTHNESS, smoothness);
    }

    /** For p = 1 the amplifier is x·(1 − c·|x|²) near 0, with c = 1/(2A²). */
    @Test
    void twoTonesGiveTheThirdOrderProducts() {
        List<Shaping.Weight> lines = IntStream.range(0, 4)
                .mapToObj(i -> new Shaping.Weight(i, 2 * i - 3, 1, 1))
                .toList();
        AnalogPath path = new AnalogPath(
                new Shaping(Shaping.Domain.CELLS_TO_BINS, lines, 4, 32, 1, 1),
                amplifier(25, 1),
                Optional.empty(),
                0.5,
                1);
        ComplexBatch tones = new ComplexBatch(4, 1);
        tones.set(tones.offset(1), 1, 0);
        tones.set(tones.offset(2), 1, 0);
        ComplexBatch out = tones.newLike();

        path.pass(tones, out);

        // Each tone has half of the mean power.
        double product = Math.pow(10, -2.5) / 4;
        for (int outer : new int[] {0, 3}) {
            assertThat((double) out.re()[out.offset(outer)]).isCloseTo(-product, within(0.02 * product));
        }
        assertThat((double) out.re()[out.offset(1)]).isCloseTo(1 - 3 * product, within(0.05 * product));
    }

    @Test
    void equalsRappsFormulaBetweenTwoTransformsOfJTransforms() {
        int length = 21;
        int fine = 128;
        Random random = new Random(1);
        double[] values = random.doubles(2 * length, -1, 1).toArray();
        ComplexBatch in = new ComplexBatch(length, 1);
        IntStream.range(0, length).forEach(n -> in.set(in.offset(n) + 5, values[2 * n], values[2 * n + 1]));
        ComplexBatch out = in.newLike();
        Shaping shaping = Shaping.ofFilter(Shaping.Filter.wholeBand(), length, fine, 1, 1);

        new AnalogPath(shaping, amplifier(0, 2), Optional.empty(), 1, 1).pass(in, out);

        double[] signal = resample(values, fine, length);
        for (int i = 0; i < signal.length; i += 2) {
            double gain = Math.pow(1 + Math.pow(Math.hypot(signal[i], signal[i + 1]), 4), -0.25);
            signal[i] *= gain;
            signal[i + 1] *= gain;
        }
        double[] expected = resample(signal, length, length);
        for (int n = 0; n < length; n++) {
            assertThat((double) out.re()[out.offset(n) + 5]).isCloseTo(expected[2 * n], within(1e-5));
            assertThat((double) out.im()[out.offset(n) + 5]).isCloseTo(expected[2 * n + 1], within(1e-5));
        }
    }

    private static double[] resample(double[] signal, int to, int bins) {
        int from = signal.length / 2;
        double[] spectrum = signal.clone();
        new DoubleFFT_1D(from).complexForward(spectrum);
        double[] out = new double[2 * to];
        for (int bin = -(bins / 2); bin <= bins / 2; bin++) {
            for (int part = 0; part < 2; part++) {
                out[2 * Math.floorMod(bin, to) + part] = spectrum[2 * Math.floorMod(bin, from) + part] / from;
            }
        }
        new DoubleFFT_1D(to).complexInverse(out, false);
        return out;
    }
}
