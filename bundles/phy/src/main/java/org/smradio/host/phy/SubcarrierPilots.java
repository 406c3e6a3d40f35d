package org.smradio.host.phy;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.smradio.api.Support;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;
import org.smradio.dsp.tracking.ToneInterpolator;
import org.smradio.host.phy.bulk.BulkCalls;
import org.smradio.host.phy.plugin.Stage;

/**
 * Interpolates a live link's pilots, which lie on every few subcarriers, to all subcarriers. An estimator without a
 * tracker then need not interpolate in frequency itself.
 */
final class SubcarrierPilots implements Estimator {
    private final ToneInterpolator interpolator;
    private final ComplexBatch subcarriers;
    private final Estimator estimator;
    private final float[] ownVariances;

    private SubcarrierPilots(Stage<EstimatorPlugin> stage, EstimatorContext pilots, double[] hz, BulkCalls calls) {
        Training measured = pilots.training();
        interpolator = new ToneInterpolator(measured, hz);
        subcarriers = new ComplexBatch(
                hz.length, pilots.antennas().rx(), pilots.antennas().tx());
        List<Double> tones = Arrays.stream(hz).boxed().toList();
        Training training =
                new Training(tones, 1, measured.noiseGain(), measured.earliestSeconds(), measured.latestSeconds());
        estimator = calls.create(
                stage, new EstimatorContext(pilots.antennas(), pilots.numerology(), pilots.probes(), training, false));
        ownVariances = new float[pilots.antennas().rx() * LANES];
    }

    /** The stage's own estimator if the pilots are on all subcarriers, or if it has a tracker for them. */
    static Estimator estimatorFor(Stage<EstimatorPlugin> stage, EstimatorContext pilots, BulkCalls calls) {
        double[] hz = pilots.probes().stream()
                .filter(Probe.Tone.class::isInstance)
                .mapToDouble(probe -> ((Probe.Tone) probe).hz())
                .distinct()
                .sorted()
                .toArray();
        Set<Double> measured = Set.copyOf(pilots.training().tonesHz());
        if (pilots.simulated() || Arrays.stream(hz).allMatch(measured::contains)) {
            return calls.create(stage, pilots);
        }
        if (stage.plugin().supports(pilots, stage.settings()).verdict() != Support.Verdict.IMPOSSIBLE) {
            Estimator own = calls.create(stage, pilots);
            if (own.tracker(new PilotGrid(true, 1, measured.size(), pilots.antennas()))
                    .isPresent()) {
                return own;
            }
        }
        return new SubcarrierPilots(stage, pilots, hz, calls);
    }

    /**
     * Interpolation correlates the noise between subcarriers, so the estimator would underestimate its variance. The
     * variance that the link has measured is therefore a lower bound.
     */
    @Override
    public void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances) {
        interpolator.interpolate(measured, subcarriers);
        for (int at = 0; at < ownVariances.length; at++) {
            ownVariances[at] = estimator.needsNoiseVariance() ? noiseVariances[at] : 0;
        }
        estimator.estimate(subcarriers, gains, ownVariances);
        for (int at = 0; at < ownVariances.length; at++) {
            noiseVariances[at] =
                    ownVariances[at] > 0 ? Math.max(ownVariances[at], noiseVariances[at]) : ownVariances[at];
        }
    }

    @Override
    public boolean needsNoiseVariance() {
        return true;
    }

    @Override
    public void readErrorVariances(float[] errorVariances) {
        estimator.readErrorVariances(errorVariances);
    }

    @Override
    public boolean isUnbiased() {
        return estimator.isUnbiased();
    }
}
