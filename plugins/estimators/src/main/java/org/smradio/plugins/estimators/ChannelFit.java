package org.smradio.plugins.estimators;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;

/** Fits the channel to the pilots' LS estimates, in two steps with the noise estimation between them. */
interface ChannelFit {
    /**
     * Takes a batch, and gives the noise estimator the residual that no path in the delay window can explain.
     *
     * @param mean of the pilot repetitions, {@code [tone][rx][tx]}; not changed
     */
    void analyse(ComplexBatch mean, NoiseEstimator noise);

    /**
     * Writes the channel of the batch that was last analysed, {@code [target][rx][tx]}.
     *
     * @param deviations {@code [rx][lane]}: the standard deviation of the noise on one value of the mean
     */
    void writeChannel(ComplexBatch mean, float[] deviations, ComplexBatch channel);

    /** The mean squared error of that channel's frequency response, over the noise variance of one value of the mean. */
    float errorShare(int lane);

    /** A buffer of {@code count} channel matrices. */
    static ComplexBatch matrices(int count, Antennas antennas) {
        return new ComplexBatch(count, antennas.rx(), antennas.tx());
    }
}
