package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.Training;
import org.smradio.dsp.Rows;

/** Averages the looks, measures the noise, and hands what a {@link Fit} finds to the probes. */
final class TrainedEstimator implements Estimator {
    private final Fit fit;
    private final boolean needsNoiseVariance;
    private final int looks;
    private final double noiseGain;

    /** For each probe, the fit's target; below 0 for a tap outside the window. */
    private final int[] sources;

    private final ComplexBatch average;
    private final NoiseMeter noise;
    private final float[] deviations;

    TrainedEstimator(EstimatorContext context, Fit fit, int[] sources, boolean needsNoiseVariance) {
        this.needsNoiseVariance = needsNoiseVariance;
        this.fit = fit;
        this.sources = sources;
        Training training = context.training();
        looks = training.looks();
        noiseGain = training.noiseGain();
        average = Fit.matrices(training.tonesHz().size(), context.antennas());
        noise = new NoiseMeter(context.antennas());
        deviations = new float[context.antennas().rx() * LANES];
    }

    @Override
    public void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances) {
        if (measured.count() != looks * average.count() || measured.stride() != average.stride()) {
            throw new IllegalArgumentException(looks + " looks of " + average + " do not fit " + measured);
        }
        noise.clear();
        ComplexBatch mean = looks == 1 ? measured : averageLooks(measured);
        fit.analyse(mean, noise);
        if (needsNoiseVariance) {
            for (int at = 0; at < deviations.length; at++) {
                deviations[at] =
                        (float) Math.sqrt(Math.max(noiseVariances[at] * noiseGain / looks, NoiseMeter.LEAST_VARIANCE));
            }
        } else {
            noise.read(mean, looks / noiseGain, deviations, noiseVariances);
        }
        ComplexBatch channel = fit.channel(mean, deviations);
        for (int probe = 0; probe < sources.length; probe++) {
            if (sources[probe] >= 0) {
                gains.copyFrom(channel, sources[probe], probe, 1);
            } else {
                Arrays.fill(gains.re(), gains.offset(probe), gains.offset(probe + 1), 0);
                Arrays.fill(gains.im(), gains.offset(probe), gains.offset(probe + 1), 0);
            }
        }
    }

    @Override
    public boolean needsNoiseVariance() {
        return needsNoiseVariance;
    }

    private ComplexBatch averageLooks(ComplexBatch measured) {
        int length = average.re().length;
        Rows.scale(measured, 0, 1f / looks, 0, average, 0, length);
        for (int look = 1; look < looks; look++) {
            Rows.addScaled(measured, look * length, 1f / looks, 0, average, 0, length);
        }
        noise.addLooks(measured, average);
        return average;
    }
}
