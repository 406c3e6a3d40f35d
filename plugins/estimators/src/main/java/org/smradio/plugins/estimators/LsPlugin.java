package org.smradio.plugins.estimators;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;

/** The estimator {@code ls}. */
@Component(service = EstimatorPlugin.class)
public final class LsPlugin extends PilotEstimatorPlugin {
    public LsPlugin() {
        super(
                "ls",
                "Least-squares estimate of each subcarrier or tap, interpolated between pilots without smoothing.",
                false);
    }

    @Override
    ChannelFit tones(EstimatorContext context, double[] targetsHz) {
        return new InterpolatedTones(context, targetsHz);
    }

    @Override
    ChannelFit taps(EstimatorContext context, TapWindow window) {
        return window.isOrthogonal() ? new DftTaps(context, window, false) : new LeastSquaresTaps(context, window);
    }
}
