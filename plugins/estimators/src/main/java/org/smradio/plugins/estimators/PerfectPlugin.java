package org.smradio.plugins.estimators;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;

/** The estimator {@code perfect}. */
@Component
public class PerfectPlugin implements EstimatorPlugin {
    @Override
    public Description describe() {
        return Description.of("perfect", "The true channel and noise variance, as the papers assume. For simulations.");
    }

    @Override
    public Support supports(EstimatorContext context, Settings settings) {
        return context.simulated()
                ? Support.yes()
                : Support.no(
                        "needs the true channel, which is available only in a simulation",
                        "Set estimator to smoothed.");
    }

    @Override
    public Estimator create(EstimatorContext context, Settings settings) {
        double errorVariance = errorVariance(settings);
        return new Estimator() {
            @Override
            public void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances) {
                throw new IllegalStateException("An estimator that is given the true channel takes no pilots");
            }

            @Override
            public boolean knowsTheChannel() {
                return true;
            }

            @Override
            public double errorVariance() {
                return errorVariance;
            }
        };
    }

    double errorVariance(Settings settings) {
        return 0;
    }
}
