package org.smradio.host.phy.bulk;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.bulk.BulkEstimator;
import org.smradio.api.pilots.ChannelTracker;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.host.phy.plugin.Stage;

/** A bulk estimator as the chain calls it, batch by batch. While a result is missing, it gives a harmless one. */
final class ReplayedEstimator implements Estimator {
    final Answers<Estimate> answers;
    private final BulkEstimator estimator;
    private final Estimate placeholder;
    private Estimate last;

    static final class Estimate {
        private final ComplexBatch gains;
        private final float[] noiseVariances;
        private final float[] errorVariances;

        private Estimate(EstimatorContext context) {
            int rx = context.antennas().rx();
            gains = new ComplexBatch(
                    context.probes().size(), rx, context.antennas().tx());
            noiseVariances = new float[rx * LANES];
            errorVariances = new float[rx * LANES];
        }
    }

    ReplayedEstimator(Stage<?> stage, BulkEstimator estimator, EstimatorContext context) {
        this.estimator = estimator;
        answers = new Answers<>(
                stage,
                estimator,
                () -> new Estimate(context),
                (answer, slot) -> estimator.read(slot, answer.gains, answer.noiseVariances, answer.errorVariances));
        placeholder = new Estimate(context);
        Arrays.fill(placeholder.noiseVariances, 1);
        last = placeholder;
    }

    @Override
    public void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances) {
        last = answers.next(slot -> estimator.load(slot, measured, noiseVariances))
                .orElse(placeholder);
        gains.copyFrom(last.gains);
        System.arraycopy(last.noiseVariances, 0, noiseVariances, 0, noiseVariances.length);
    }

    @Override
    public void readErrorVariances(float[] errorVariances) {
        System.arraycopy(last.errorVariances, 0, errorVariances, 0, errorVariances.length);
    }

    @Override
    public boolean isUnbiased() {
        return estimator.isUnbiased();
    }

    @Override
    public Optional<ChannelTracker> tracker(PilotGrid pilots) {
        return estimator.tracker(pilots);
    }

    @Override
    public boolean needsNoiseVariance() {
        return estimator.needsNoiseVariance();
    }
}
