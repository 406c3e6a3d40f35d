package org.smradio.plugins.glpsm;

import org.smradio.api.signal.LlrBatch;
import org.smradio.api.view.CellView;
import org.smradio.dsp.detection.ErrorPropagation;

/** How strongly an error in a cancelled stream reaches the streams that are decided after it. */
sealed interface StreamCoupling permits FeedbackCoupling, SpreadCoupling {
    /** Starts a batch. */
    void load(CellView view);

    /**
     * Notes that a stream is being cancelled from the uses that share an order with {@code use}.
     *
     * @param gains of the columns of H after the cancellation, {@code [antenna][lane]}
     */
    default void cancel(int lane, int use, int stream, float[] gains) {}

    /** Adds to a stream's mixture, in one use and lane, the component in which a cancelled stream is wrong. */
    void addErrorComponent(ErrorPropagation propagation, LlrBatch llrs, int lane, int use, int stream, int cancelled);
}
