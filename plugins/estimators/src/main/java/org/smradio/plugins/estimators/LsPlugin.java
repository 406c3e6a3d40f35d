package org.smradio.plugins.estimators;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;

/** The estimator {@code ls}. */
@Component(service = EstimatorPlugin.class)
public final class LsPlugin extends TrainedPlugin {
    public LsPlugin() {
        super("ls", "Least squares for each tone or tap. Its error is as large as the training's noise.");
    }

    @Override
    Fit tones(EstimatorContext context, double[] targetsHz) {
        return new InterpolatedTones(context, targetsHz);
    }

    @Override
    Fit taps(EstimatorContext context, TapWindow window) {
        return window.isOrthogonal() ? new OrthogonalTaps(context, window, false) : new SolvedTaps(context, window);
    }
}
