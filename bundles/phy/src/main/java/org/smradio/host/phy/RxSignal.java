package org.smradio.host.phy;

import org.smradio.api.signal.ComplexBatch;

/** What reaches the receive antennas during a frame: the output of a simulated channel, or a synchronised live frame. */
public interface RxSignal {
    /**
     * Moves on to a batch of the frame. The batches come in order.
     *
     * @return for how many batches from this one on a new channel estimate holds, or 0 if the last one still does
     */
    int advance(int batch);

    /**
     * Gives the pilots for a new estimate. It is not called where the estimator knows the channel, since a simulation
     * then fills the waveform's estimate itself.
     *
     * @param measured output: received over sent, {@code [pilot·tones + tone][rx][tx]}
     * @param trueVariances output, {@code [rx][lane]}: the noise variance of a sample if it is known, and else 0
     * @return the noise variance of the pilots, over what the estimator was told of it
     */
    double readPilots(ComplexBatch measured, float[] trueVariances);

    /**
     * The batch, {@code [sample][rx]}, which the caller may change. A simulation that skips the samples returns the
     * received cells of the waveform's own observation instead.
     */
    ComplexBatch received();
}
