package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.pilots.ChannelTracker;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.Training;
import org.smradio.dsp.Rows;
import org.smradio.dsp.tracking.InterpolatingTracker;

/** Averages the pilot repetitions, estimates the noise, and writes the fitted channel at the waveform's CSI points. */
final class PilotEstimator implements Estimator {
    private final EstimatorContext context;
    private final ChannelFit fit;
    private final boolean smooths;
    private final boolean needsNoiseVariance;
    private final int repetitions;
    private final double noiseGain;

    /** For each CSI point, its index in the fit's output; negative for a tap outside the window. */
    private final int[] sources;

    /** Whether the CSI points are the fit's own, so that it needs no buffer. */
    private final boolean inOrder;

    private final ComplexBatch channel;
    private final ComplexBatch average;
    private final NoiseEstimator noise;
    private final float[] deviations;

    PilotEstimator(
            EstimatorContext context,
            ChannelFit fit,
            int targets,
            int[] sources,
            boolean needsNoiseVariance,
            boolean smooths) {
        this.context = context;
        this.smooths = smooths;
        this.needsNoiseVariance = needsNoiseVariance;
        this.fit = fit;
        this.sources = sources;
        inOrder = Arrays.equals(sources, IntStream.range(0, targets).toArray());
        channel = ChannelFit.matrices(inOrder ? 0 : targets, context.antennas());
        Training training = context.training();
        repetitions = training.looks();
        noiseGain = training.noiseGain();
        average = ChannelFit.matrices(training.tonesHz().size(), context.antennas());
        noise = new NoiseEstimator(context.antennas());
        deviations = new float[context.antennas().rx() * LANES];
    }

    @Override
    public void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances) {
        if (measured.count() != repetitions * average.count() || measured.stride() != average.stride()) {
            throw new IllegalArgumentException(repetitions + " repetitions of " + average + " do not fit " + measured);
        }
        noise.clear();
        ComplexBatch mean = repetitions == 1 ? measured : averageRepetitions(measured);
        fit.analyse(mean, noise);
        if (needsNoiseVariance) {
            for (int at = 0; at < deviations.length; at++) {
                deviations[at] = (float)
                        Math.sqrt(Math.max(noiseVariances[at] * noiseGain / repetitions, NoiseEstimator.MIN_VARIANCE));
            }
        } else {
            noise.read(mean, repetitions / noiseGain, deviations, noiseVariances);
        }
        fit.writeChannel(mean, deviations, inOrder ? gains : channel);
        for (int probe = 0; !inOrder && probe < sources.length; probe++) {
            if (sources[probe] >= 0) {
                gains.copyFrom(channel, sources[probe], probe, 1);
            } else {
                Arrays.fill(gains.re(), gains.offset(probe), gains.offset(probe + 1), 0);
                Arrays.fill(gains.im(), gains.offset(probe), gains.offset(probe + 1), 0);
            }
        }
    }

    @Override
    public void readErrorVariances(float[] errorVariances) {
        for (int at = 0; at < deviations.length; at++) {
            errorVariances[at] = deviations[at] * deviations[at] * fit.errorShare(at % LANES);
        }
    }

    @Override
    public boolean isUnbiased() {
        return !smooths;
    }

    @Override
    public Optional<ChannelTracker> tracker(PilotGrid pilots) {
        return Optional.of(
                smooths
                        ? new SmoothingTracker(this, context, pilots)
                        : new InterpolatingTracker(this, context, pilots));
    }

    @Override
    public boolean needsNoiseVariance() {
        return needsNoiseVariance;
    }

    private ComplexBatch averageRepetitions(ComplexBatch measured) {
        int length = average.re().length;
        Rows.scale(measured, 0, 1f / repetitions, 0, average, 0, length);
        for (int repetition = 1; repetition < repetitions; repetition++) {
            Rows.addScaled(measured, repetition * length, 1f / repetitions, 0, average, 0, length);
        }
        noise.addRepetitions(measured, average);
        return average;
    }
}
