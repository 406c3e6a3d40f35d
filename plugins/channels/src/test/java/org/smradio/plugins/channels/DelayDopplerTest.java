package org.smradio.plugins.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Settings;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;

class DelayDopplerTest {
    /** The mean square of each law, for a highest shift of 2.5 bins. */
    @ParameterizedTest
    @CsvSource({"JAKES, INTEGER, 3.125, 3.5", "UNIFORM, FRACTIONAL, 2.083, 3", "INTEGER, INTEGER, 2, 3.5"})
    void delaysAndShiftsFollowTheirLaws(
            DelayDopplerPlugin.Shifts shifts, DelayDopplerPlugin.Delays delays, double bins2, double samples2) {
        int paths = 256;
        Settings settings = Settings.NONE
                .with(DelayDopplerPlugin.PATHS, paths)
                .with(DelayDopplerPlugin.DOPPLER_HZ, 2.5 * Links.SPACING_HZ)
                .with(DelayDopplerPlugin.SHIFTS, shifts)
                .with(DelayDopplerPlugin.DELAYS, delays);
        double[] seconds = new double[paths * LANES];
        double[] hertz = new double[seconds.length];
        ((Channel.RandomRays) new DelayDopplerPlugin().create(Links.ofdm(1, 1, 12), settings))
                .draw(new SeededDraws(5), new ComplexBatch(paths, 1, 1), seconds, hertz);

        // Four standard errors of 4,096 values.
        assertThat(meanPower(hertz, 1 / Links.SPACING_HZ, 1)).isCloseTo(0, within(0.11));
        assertThat(meanPower(hertz, 1 / Links.SPACING_HZ, 2)).isCloseTo(bins2, within(0.14));
        assertThat(meanPower(seconds, Links.LTE.sampleRate(), 1)).isCloseTo(1.5, within(0.07));
        assertThat(meanPower(seconds, Links.LTE.sampleRate(), 2)).isCloseTo(samples2, within(0.22));
        assertThat(Arrays.copyOf(seconds, LANES)).containsOnly(0);
    }

    private static double meanPower(double[] values, double scale, int power) {
        return Arrays.stream(values)
                .map(value -> Math.pow(value * scale, power))
                .average()
                .orElseThrow();
    }
}
