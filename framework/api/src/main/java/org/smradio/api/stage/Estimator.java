package org.smradio.api.stage;

import org.smradio.api.signal.ComplexBatch;

/** Learns the channel and the noise from training, for one thread. It keeps nothing from one batch to the next. */
@FunctionalInterface
public interface Estimator {
    /**
     * Estimates each lane by itself, at any level of signal and noise.
     *
     * @param measured received over sent, {@code [look·tones + tone][rx][tx]}; not changed
     * @param gains output, {@code [probe][rx][tx]}
     * @param noiseVariances output, {@code [rx][lane]}: of one complex sample at each antenna, above 0. It is an input
     *     if {@link #needsNoiseVariance} says so
     */
    void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances);

    /** If so, a simulation sends no training and hands the receiver the truth. */
    default boolean knowsTheChannel() {
        return false;
    }

    /**
     * For an estimator that {@link #knowsTheChannel}: the variance of the Gaussian error that the simulation adds to the
     * true response between each pair of antennas, whose mean power is 1.
     */
    default double errorVariance() {
        return 0;
    }

    /** Whether the training is too short to measure the noise. A simulation then supplies the true variance. */
    default boolean needsNoiseVariance() {
        return false;
    }
}
