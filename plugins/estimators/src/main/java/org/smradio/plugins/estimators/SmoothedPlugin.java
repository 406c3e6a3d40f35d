package org.smradio.plugins.estimators;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;

/** The estimator {@code smoothed}. */
@Component(service = EstimatorPlugin.class)
public final class SmoothedPlugin extends PilotEstimatorPlugin {
    public SmoothedPlugin() {
        super(
                "smoothed",
                "A Wiener filter in time and frequency. It estimates the delay profile and the Doppler spread from the pilots.",
                true);
    }

    @Override
    ChannelFit tones(EstimatorContext context, double[] targetsHz) {
        return new SmoothedTones(context, targetsHz);
    }

    @Override
    ChannelFit taps(EstimatorContext context, TapWindow window) {
        return window.isOrthogonal() ? new DftTaps(context, window, true) : new SmoothedTaps(context, window);
    }
}
