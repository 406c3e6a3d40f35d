package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/** DFT-based estimation of taps, for tones that fill the band evenly. What lies outside the delay window is noise. */
final class DftTaps implements ChannelFit {
    private final int first;
    private final ComplexBatch response;
    private final Dft dft;

    /** {@code [1][tap]}: undoes the DFT's scale, and its counting of frequencies from the lowest tone. */
    private final ComplexTable corrections;

    private final ComplexBatch taps;
    private final boolean smoothed;
    private final NoiseNormalizer normalizer;
    private final DelayProfileEstimator profile;
    private final float[] keptTaps = new float[LANES];

    DftTaps(EstimatorContext context, TapWindow window, boolean smoothed) {
        this.smoothed = smoothed;
        Antennas antennas = context.antennas();
        first = window.first();
        response = ChannelFit.matrices(context.training().tonesHz().size(), antennas);
        dft = Dft.inverse(response);
        corrections = new ComplexTable(
                1,
                window.size(),
                (row, tap) -> Complex.polar(
                        1 / Math.sqrt(response.count()), 2 * Math.PI * window.lowestFrequency() * (first + tap)));
        taps = ChannelFit.matrices(window.size(), antennas);
        normalizer = new NoiseNormalizer(antennas);
        profile = new DelayProfileEstimator(window.size(), antennas);
    }

    @Override
    public void analyse(ComplexBatch mean, NoiseEstimator noise) {
        dft.apply(mean, response);
        noise.add(response, first + taps.count(), first + response.count());
        for (int tap = 0; tap < taps.count(); tap++) {
            taps.copyFrom(response, Math.floorMod(first + tap, response.count()), tap, 1);
        }
    }

    @Override
    public void writeChannel(ComplexBatch mean, float[] deviations, ComplexBatch channel) {
        if (smoothed) {
            shrink(deviations);
        }
        for (int tap = 0; tap < taps.count(); tap++) {
            int at = taps.offset(tap);
            Rows.scale(taps, at, corrections.re(0, tap), corrections.im(0, tap), channel, at, taps.stride());
        }
    }

    @Override
    public float errorShare(int lane) {
        return (smoothed ? keptTaps[lane] : taps.count()) / response.count();
    }

    private void shrink(float[] deviations) {
        normalizer.normalize(taps, deviations);
        float[] gains = profile.estimate(taps);
        Arrays.fill(keptTaps, 0);
        for (int at = 0; at < gains.length; at++) {
            gains[at] /= gains[at] + 1;
            keptTaps[at % LANES] += gains[at];
        }
        for (int tap = 0; tap < taps.count(); tap++) {
            Rows.scaleLanes(taps, taps.offset(tap), taps.stride(), gains, tap * LANES);
        }
        normalizer.restore(taps, deviations);
    }
}
