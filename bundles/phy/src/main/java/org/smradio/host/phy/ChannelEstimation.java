package org.smradio.host.phy;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;
import org.smradio.dsp.Rows;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/** Has the estimator turn pilots into the waveform's channel estimate, and whitens the noise across the antennas. */
final class ChannelEstimation {
    /** Against an antenna's power, which is about 1. It keeps whitening and receivers within single precision. */
    private static final float LEAST_VARIANCE = 1e-7f;

    private final Stage<EstimatorPlugin> stage;
    private final Estimator estimator;
    private final ChannelEstimate estimate;
    private final boolean whitens;
    private final ComplexBatch measured;
    private final ComplexBatch gains;

    /** The waveform's probe for each of the estimator's; empty if they are the same. */
    private final int[] probes;

    /** {@code [rx][lane]}, as are the scales. */
    private final float[] variances;

    private final float[] scales;

    /** Without {@code whitens}, the antennas keep their levels and the receiver gets their mean noise variance. */
    ChannelEstimation(
            Stage<EstimatorPlugin> stage,
            Estimator estimator,
            EstimatorContext context,
            ChannelEstimate estimate,
            boolean whitens) {
        this.stage = stage;
        this.estimator = estimator;
        this.estimate = estimate;
        this.whitens = whitens;
        int rx = context.antennas().rx();
        int tx = context.antennas().tx();
        Training training = context.training();
        measured = new ComplexBatch(training.looks() * training.tonesHz().size(), rx, tx);
        boolean all = context.probes().size() == estimate.probes().size();
        gains = all ? estimate.gains() : new ComplexBatch(context.probes().size(), rx, tx);
        Set<Probe> modelled = Set.copyOf(context.probes());
        probes = IntStream.range(0, all ? 0 : estimate.probes().size())
                .filter(probe -> modelled.contains(estimate.probes().get(probe)))
                .toArray();
        variances = new float[rx * LANES];
        scales = new float[rx * LANES];
    }

    void update(RxSignal signal) {
        double noiseGain = signal.readPilots(measured, variances);
        if (!estimator.needsNoiseVariance()) {
            Arrays.fill(variances, 0);
        }
        try {
            estimator.estimate(measured, gains, variances);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(stage, thrown);
        }
        for (int at = 0; at < variances.length; at++) {
            if (!(variances[at] > 0 && Float.isFinite(variances[at]))) {
                throw new StageException(stage, "gave the noise variance " + variances[at] + ", which must be above 0");
            }
            variances[at] = Math.max(LEAST_VARIANCE, (float) (variances[at] / noiseGain));
        }
        Checks.requireFinite(stage, "a gain", gains);
        setCommonVariance();
        whiten(gains);
        for (int probe = 0; probe < probes.length; probe++) {
            estimate.gains().copyFrom(gains, probe, probes[probe], 1);
        }
    }

    /** Scales samples or cells, {@code [any][rx]}, or gains, {@code [probe][rx][tx]}, to equal noise. */
    void whiten(ComplexBatch batch) {
        for (int index = 0; whitens && index < batch.count(); index++) {
            for (int rx = 0; rx < batch.rows(); rx++) {
                Rows.scaleLanes(batch, batch.offset(index, rx), batch.columns() * LANES, scales, rx * LANES);
            }
        }
    }

    /** Whitening turns every antenna down to the least noise and none up, so nothing overflows. */
    private void setCommonVariance() {
        int rx = variances.length / LANES;
        for (int lane = 0; lane < LANES; lane++) {
            float least = Float.MAX_VALUE;
            float sum = 0;
            for (int at = lane; at < variances.length; at += LANES) {
                least = Math.min(least, variances[at]);
                sum += variances[at];
            }
            estimate.noiseVariance()[lane] = whitens ? least : sum / rx;
            for (int at = lane; at < variances.length; at += LANES) {
                scales[at] = (float) Math.sqrt(least / variances[at]);
            }
        }
    }
}
