package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.Training;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Whitening;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.Chain;

/** Sends noisy training at the start of each draw of the channel, and of each frame, and has the estimator read it. */
final class Learning {
    private final Estimator estimator;
    private final Training training;
    private final ChannelEstimate estimate;
    private final Fading fading;
    private final StageClock clock;
    private final LaneRandom noise;
    private final TrainingTones tones;
    private final ComplexBatch measured;
    private final float[] variances;
    private final Whitening whitening;

    /** A waveform that looks ahead reads the next lane, whose antennas would have other scales. */
    private final boolean whitens;

    Learning(long seed, Chain.Estimation estimation, Waveform waveform, Fading fading, StageClock clock) {
        this.fading = fading;
        this.clock = clock;
        estimator = estimation.estimator();
        training = estimation.training();
        estimate = waveform.estimate();
        noise = new LaneRandom(seed, "training");
        tones = new TrainingTones(training.tonesHz(), waveform, fading);
        int rx = estimate.gains().rows();
        measured = new ComplexBatch(
                training.looks() * training.tonesHz().size(),
                rx,
                estimate.gains().columns());
        variances = new float[rx * LANES];
        whitening = new Whitening(rx);
        whitens = waveform.lookAhead() == 0;
    }

    /** Fills the estimate where it is due, and scales {@code received} to match. */
    void apply(ComplexBatch received, Position position, float noiseVariance) {
        if (position.part() == 0 || !fading.lastsAFrame()) {
            measure(position, noiseVariance);
            estimator.estimate(measured, estimate.gains(), variances);
            if (whitens) {
                whitening.set(variances, estimate.noiseVariance());
                whitening.apply(estimate.gains());
            } else {
                averageVariances();
            }
        }
        if (whitens) {
            whitening.apply(received);
        }
        clock.charge(StageClock.Step.ESTIMATOR);
    }

    private void measure(Position position, float noiseVariance) {
        int count = training.tonesHz().size();
        tones.respond(measured);
        for (int look = 1; look < training.looks(); look++) {
            measured.copyFrom(measured, 0, look * count, count);
        }
        clock.charge(StageClock.Step.CHANNEL);
        position.startForBlock(noise);
        noise.addNoise(measured, (float) (noiseVariance * training.noiseGain()));
        clock.charge(StageClock.Step.NOISE);
    }

    private void averageVariances() {
        int rx = variances.length / LANES;
        for (int lane = 0; lane < LANES; lane++) {
            float sum = 0;
            for (int at = lane; at < variances.length; at += LANES) {
                sum += variances[at];
            }
            estimate.noiseVariance()[lane] = sum / rx;
        }
    }
}
