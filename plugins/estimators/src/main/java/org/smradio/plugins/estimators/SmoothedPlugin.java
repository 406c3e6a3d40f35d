package org.smradio.plugins.estimators;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;

/** The estimator {@code smoothed}. */
@Component(service = EstimatorPlugin.class)
public final class SmoothedPlugin extends TrainedPlugin {
    public SmoothedPlugin() {
        super("smoothed", "A Wiener filter over delay, which learns the delay profile from the training.");
    }

    @Override
    Fit tones(EstimatorContext context, double[] targetsHz) {
        return new SmoothedTones(context, targetsHz);
    }

    @Override
    Fit taps(EstimatorContext context, TapWindow window) {
        return window.isOrthogonal() ? new OrthogonalTaps(context, window, true) : new SmoothedTaps(context, window);
    }
}
