package org.smradio.api.stage;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.pilots.ChannelTracker;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;

/**
 * Estimates the channel and the noise from one set of pilots, for one thread. It keeps nothing from one batch to the
 * next. Unless it has a {@link #tracker}, the host does all interpolation: the estimator gets a value on every
 * subcarrier, and is called separately for each pilot of a frame.
 */
@FunctionalInterface
public interface Estimator {
    /**
     * Estimates each lane independently, at any level of signal and noise.
     *
     * @param measured the pilots' least-squares estimates, received over sent: {@code [repetition·tones +
     *     tone][rx][tx]}; not changed
     * @param gains output, {@code [probe][rx][tx]}
     * @param noiseVariances output, {@code [rx][lane]}: the noise variance of one complex sample at each antenna, above
     *     0. It is an input if {@link #needsNoiseVariance} says so
     */
    void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances);

    /**
     * Gives the accuracy of the last estimate. The host adds it to the noise variance, so that LLRs allow for it.
     *
     * @param errorVariances output, {@code [rx][lane]}: the mean squared error of the frequency response from one
     *     transmit antenna, or 0 if it is not known
     */
    default void readErrorVariances(float[] errorVariances) {
        Arrays.fill(errorVariances, 0);
    }

    /**
     * Whether the error is independent of the channel, as that of least squares is. Such an estimate overstates the
     * channel's power, so under a code the host shrinks it to the channel's conditional mean.
     */
    default boolean isUnbiased() {
        return false;
    }

    /**
     * Builds a tracker that uses all pilots of a frame together. The host fills this grid before each update. In a live
     * link its tones, those of the context's training, are only some of the subcarriers.
     */
    default Optional<ChannelTracker> tracker(PilotGrid pilots) {
        return Optional.empty();
    }

    /** Whether this is perfect CSI. A simulation then sends no pilots, and gives the receiver the true channel. */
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
