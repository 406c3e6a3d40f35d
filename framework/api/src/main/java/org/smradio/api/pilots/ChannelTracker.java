package org.smradio.api.pilots;

import org.smradio.api.signal.ComplexBatch;

/** Tracks the channel through a frame, from the pilots in one {@link PilotGrid}. It keeps nothing between frames. */
public interface ChannelTracker {
    /**
     * Reads the grid, which holds a new frame's least-squares estimates, and does not change it.
     *
     * @param noiseVariances as for {@link org.smradio.api.stage.Estimator#estimate}
     * @return false if the channel is the same at all times of the frame. The host then asks for it only once
     */
    boolean update(float[] noiseVariances);

    /**
     * Gives the channel of one batch.
     *
     * @param laneSeconds the time of each lane's first sample, on the grid's time axis. The time of each probe is
     *     relative to this
     * @param gains output, {@code [probe][rx][tx]}
     * @param errorVariances output, as for {@link org.smradio.api.stage.Estimator#readErrorVariances}
     */
    void channelAt(double[] laneSeconds, ComplexBatch gains, float[] errorVariances);

    /**
     * Offers the tracker to whiten the noise, if it can scale its own estimates more cheaply than the host scales every batch.
     *
     * @param factors {@code [rx][lane]}, for the gains that {@link #channelAt} gives until the next update. The error variances stay as they are
     * @return whether it has applied them, and all of its estimates are finite. Otherwise the host scales and checks the gains
     */
    default boolean scaleGains(float[] factors) {
        return false;
    }
}
