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
     * Lets the tracker apply the factors that whiten the noise to its own estimates, once for each frame.
     *
     * @param factors {@code [rx][lane]}, for the gains that {@link #channelAt} gives until the next update. In a live link all lanes have
     *     the same. The error variances are not scaled
     * @return true if it has applied them, and has made sure that its estimates are finite. Otherwise it must have changed nothing,
     *     and the host scales and checks the gains of every batch
     */
    default boolean scaleGains(float[] factors) {
        return false;
    }
}
