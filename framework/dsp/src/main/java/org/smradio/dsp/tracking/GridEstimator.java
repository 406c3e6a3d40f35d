package org.smradio.dsp.tracking;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;

/** Applies an estimator separately to each pilot of a grid. */
public final class GridEstimator {
    private final Estimator estimator;
    private final PilotGrid measured;
    private final PilotGrid estimates;

    /** {@code [batch][rx·LANES + lane]}, as are the errors. */
    private final float[][] noise;

    private final float[][] errors;

    public GridEstimator(Estimator estimator, EstimatorContext context, PilotGrid measured) {
        this.estimator = estimator;
        this.measured = measured;
        estimates = measured.newLike(context.probes().size());
        int batches = measured.batchOf(measured.mostPilots() - 1) + 1;
        noise = new float[batches][context.antennas().rx() * LANES];
        errors = new float[batches][noise[0].length];
    }

    /**
     * Estimates the channel at the first {@code pilots} pilots.
     *
     * @param noiseVariances as for {@link Estimator#estimate}; the output is the mean over those pilots
     */
    public void estimate(int pilots, float[] noiseVariances) {
        estimates.setTimes(measured, pilots);
        for (int batch = 0; batch < estimates.batches(); batch++) {
            System.arraycopy(noiseVariances, 0, noise[batch], 0, noiseVariances.length);
            estimator.estimate(measured.batch(batch), estimates.batch(batch), noise[batch]);
            estimator.readErrorVariances(errors[batch]);
        }
        average(noise, noiseVariances);
    }

    /** The channel estimates, {@code [probe][rx][tx]} for each pilot. */
    public PilotGrid estimates() {
        return estimates;
    }

    /** The error variance at one pilot, for the antenna and lane {@code rx·LANES + lane}. */
    public float errorVariance(int pilot, int at) {
        return valueOf(errors, pilot, at);
    }

    /** Writes the mean error variance of the pilots, {@code [rx][lane]}. */
    public void readMeanErrorVariances(float[] variances) {
        average(errors, variances);
    }

    private void average(float[][] values, float[] means) {
        Arrays.fill(means, 0);
        for (int pilot = 0; pilot < estimates.pilots(); pilot++) {
            for (int at = 0; at < means.length; at++) {
                means[at] += valueOf(values, pilot, at) / estimates.pilots();
            }
        }
    }

    private float valueOf(float[][] values, int pilot, int at) {
        return values[measured.batchOf(pilot)][at - at % LANES + measured.laneOf(pilot, at % LANES)];
    }
}
