package org.smradio.plugins.estimators;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.Training;
import org.smradio.dsp.tracking.ToneInterpolator;

/** The LS estimate at each pilot tone, and a Wiener interpolation of the nearest tones at any other frequency. */
final class InterpolatedTones implements ChannelFit {

    private final Projection[] projections;
    private final ToneInterpolator interpolator;
    private final float errorShare;

    InterpolatedTones(EstimatorContext context, double[] targetsHz) {
        Training training = context.training();
        projections = Segment.cut(training).stream()
                .map(segment -> new Projection(segment.subspace(), segment.first(), context.antennas()))
                .toArray(Projection[]::new);
        interpolator = new ToneInterpolator(training, targetsHz);
        errorShare = (float) interpolator.noiseGain();
    }

    @Override
    public void analyse(ComplexBatch mean, NoiseEstimator noise) {
        for (Projection projection : projections) {
            projection.analyse(mean, noise);
        }
    }

    @Override
    public void writeChannel(ComplexBatch mean, float[] deviations, ComplexBatch channel) {
        interpolator.interpolate(mean, channel);
    }

    @Override
    public float errorShare(int lane) {
        return errorShare;
    }
}
