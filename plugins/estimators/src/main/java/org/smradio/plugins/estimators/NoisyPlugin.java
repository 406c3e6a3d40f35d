package org.smradio.plugins.estimators;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.stage.EstimatorPlugin;

/** The estimator {@code noisy}: Ĥ = H + E, the usual model of imperfect CSI in papers. */
@Component(service = EstimatorPlugin.class)
public final class NoisyPlugin extends PerfectPlugin {
    private static final Param<Double> ERROR_VARIANCE = Param.number("error_variance")
            .range(0, 100)
            .help("Variance of the Gaussian error on each gain, whose mean power is 1. It is independent of the SNR.");

    @Override
    public Description describe() {
        return Description.of(
                "noisy", "The true channel plus an independent Gaussian error. For simulations.", ERROR_VARIANCE);
    }

    @Override
    double errorVariance(Settings settings) {
        return settings.get(ERROR_VARIANCE);
    }
}
