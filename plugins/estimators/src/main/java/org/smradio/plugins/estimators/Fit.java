package org.smradio.plugins.estimators;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;

/** A way from the training's tones to the channel, in two steps with the estimate of the noise between them. */
interface Fit {
    /**
     * Takes a batch, and tells the meter what no echo in the window can explain.
     *
     * @param mean of the looks, {@code [tone][rx][tx]}; not changed
     */
    void analyse(ComplexBatch mean, NoiseMeter noise);

    /**
     * The channel of the batch that was last analysed, {@code [target][rx][tx]}, valid until the next call.
     *
     * @param deviations {@code [rx][lane]}: of the noise on one value of the mean
     */
    ComplexBatch channel(ComplexBatch mean, float[] deviations);

    /** A buffer of {@code count} channel matrices. */
    static ComplexBatch matrices(int count, Antennas antennas) {
        return new ComplexBatch(count, antennas.rx(), antennas.tx());
    }
}
