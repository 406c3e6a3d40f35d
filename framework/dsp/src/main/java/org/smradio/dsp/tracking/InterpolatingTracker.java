package org.smradio.dsp.tracking;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.pilots.ChannelTracker;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;

/** Estimates each pilot by itself, and interpolates the results. The host uses it for an estimator without a tracker. */
public final class InterpolatingTracker implements ChannelTracker {
    private final PilotGrid pilots;
    private final GridEstimator estimator;
    private final GridInterpolator interpolator;
    private final float[] errorsAtPilots;

    public InterpolatingTracker(Estimator estimator, EstimatorContext context, PilotGrid pilots) {
        this.pilots = pilots;
        this.estimator = new GridEstimator(estimator, context, pilots);
        interpolator = new GridInterpolator(this.estimator.estimates(), context.probes());
        errorsAtPilots = new float[context.antennas().rx() * LANES];
    }

    @Override
    public boolean update(float[] noiseVariances) {
        estimator.estimate(pilots.pilots(), noiseVariances);
        estimator.readMeanErrorVariances(errorsAtPilots);
        return pilots.pilots() > 1;
    }

    @Override
    public void channelAt(double[] laneSeconds, ComplexBatch gains, float[] errorVariances) {
        float[] noiseGains = interpolator.interpolate(laneSeconds, gains);
        for (int at = 0; at < errorVariances.length; at++) {
            errorVariances[at] = errorsAtPilots[at] * noiseGains[at % LANES];
        }
    }
}
