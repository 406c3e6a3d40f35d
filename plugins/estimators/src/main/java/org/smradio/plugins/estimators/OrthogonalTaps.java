package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/** Taps from tones that fill the band evenly. An inverse DFT gives each with its own noise, and the rest is noise. */
final class OrthogonalTaps implements Fit {
    private final int first;
    private final ComplexBatch response;
    private final Dft dft;

    /** {@code [1][tap]}: undoes the DFT's scale, and that it counts frequencies from the lowest tone. */
    private final ComplexTable turns;

    private final ComplexBatch taps;
    private final boolean smoothed;
    private final NoiseUnits units;
    private final DelayProfile profile;

    OrthogonalTaps(EstimatorContext context, TapWindow window, boolean smoothed) {
        this.smoothed = smoothed;
        Antennas antennas = context.antennas();
        first = window.first();
        response = Fit.matrices(context.training().tonesHz().size(), antennas);
        dft = Dft.inverse(response);
        turns = new ComplexTable(
                1,
                window.size(),
                (row, tap) -> Complex.polar(
                        1 / Math.sqrt(response.count()), 2 * Math.PI * window.lowestFrequency() * (first + tap)));
        taps = Fit.matrices(window.size(), antennas);
        units = new NoiseUnits(antennas);
        profile = new DelayProfile(window.size(), antennas);
    }

    @Override
    public void analyse(ComplexBatch mean, NoiseMeter noise) {
        dft.apply(mean, response);
        noise.add(response, first + taps.count(), first + response.count());
        for (int tap = 0; tap < taps.count(); tap++) {
            taps.copyFrom(response, Math.floorMod(first + tap, response.count()), tap, 1);
        }
    }

    @Override
    public ComplexBatch channel(ComplexBatch mean, float[] deviations) {
        if (smoothed) {
            shrink(deviations);
        }
        for (int tap = 0; tap < taps.count(); tap++) {
            int at = taps.offset(tap);
            Rows.scale(taps, at, turns.re(0, tap), turns.im(0, tap), taps, at, taps.stride());
        }
        return taps;
    }

    private void shrink(float[] deviations) {
        units.enter(taps, deviations);
        float[] gains = profile.learn(taps);
        for (int at = 0; at < gains.length; at++) {
            gains[at] /= gains[at] + 1;
        }
        for (int tap = 0; tap < taps.count(); tap++) {
            Rows.scaleLanes(taps, taps.offset(tap), taps.stride(), gains, tap * LANES);
        }
        units.leave(taps, deviations);
    }
}
