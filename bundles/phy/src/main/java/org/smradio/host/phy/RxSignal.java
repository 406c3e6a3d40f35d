package org.smradio.host.phy;

import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;

/** What reaches the receive antennas during a frame: the output of a simulated channel, or a synchronised live frame. */
public interface RxSignal {
    /**
     * Moves on to a batch of the frame. The batches come in order. A turbo receiver goes through them again, from 0, and
     * must get the same values.
     *
     * @return 0 if the last pilots, or the last true channel, also serve this batch. Otherwise, the number of batches
     *     from this one on that the new ones serve
     */
    int advance(int batch);

    /**
     * Gives the new pilots. It is not called where the estimator knows the channel, since a simulation then fills the
     * waveform's estimate itself.
     *
     * @param grid output: their times, and for each received over sent, {@code [repetition·tones + tone][rx][tx]}
     * @param trueVariances output, {@code [rx][lane]}: the noise variance of a sample, as known without these pilots
     * @return the pilots' true noise gain divided by the one in the estimator's context; 1 unless they were averaged
     */
    double readPilots(PilotGrid grid, float[] trueVariances);

    /** Writes the time of each lane's first sample in the present batch, on the clock of a grid of several pilots. */
    default void readLaneSeconds(double[] seconds) {}

    /** Whether the precoder adapts to the channel anew in each batch, even in those that the same pilots serve. */
    default boolean precodingMoves() {
        return false;
    }

    /** Whether any batch that the present pilots serve has {@link #addInterference interference}. */
    default boolean hasInterference() {
        return false;
    }

    /**
     * Adds what disturbs the present batch beyond the noise that the pilots show.
     *
     * @param variances {@code [lane]}: of one sample, at each antenna alike
     */
    default void addInterference(float[] variances) {}

    /** Whether the noise under the present pilots has an {@link #excessNoise excess} at some frequencies. */
    default boolean isColoured() {
        return false;
    }

    /** The noise variance of a subcarrier at this distance from the carrier, above that of the white noise. */
    default float excessNoise(double hz) {
        return 0;
    }

    /**
     * The batch, {@code [sample][rx]}, which the caller may change. A simulation that skips the samples returns the
     * received cells of the waveform's own observation instead.
     */
    ComplexBatch received();
}
