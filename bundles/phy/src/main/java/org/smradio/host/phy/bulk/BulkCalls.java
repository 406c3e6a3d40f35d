package org.smradio.host.phy.bulk;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.smradio.api.bulk.BulkEstimator;
import org.smradio.api.bulk.BulkReceiver;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.plugin.Stage;

/**
 * Lets a chain that works batch by batch make large calls to its bulk stages. A frame gives the same inputs whenever it
 * runs. So frames first run only to record the inputs of one stage, which then computes them together, and at last run
 * with the stored results. The estimator takes one such round, and the receiver one for each turbo pass.
 *
 * <p>Without a bulk stage it does nothing.
 */
public final class BulkCalls {
    /** A round repeats the decoder's earlier passes. Past this many, each frame gathers its own batches, pass by pass. */
    private static final int MOST_ROUNDS = 6;

    private final StageClock clock;

    /** Null for a stage of the usual kind. */
    private Answers<?> estimates;

    private Answers<?> detections;
    private boolean holdsFrames;

    public BulkCalls(StageClock clock) {
        this.clock = clock;
    }

    /** Creates the estimator that the chain is to call. */
    public Estimator create(Stage<EstimatorPlugin> stage, EstimatorContext context) {
        Estimator estimator = stage.plugin().create(context, stage.settings());
        if (estimator instanceof BulkEstimator bulk && !estimator.knowsTheChannel()) {
            ReplayedEstimator replayed = new ReplayedEstimator(stage, bulk, context);
            estimates = replayed.answers;
            return replayed;
        }
        return estimator;
    }

    /** Creates the receiver that the chain is to call. */
    public Receiver create(Stage<ReceiverPlugin> stage, Link link) {
        Receiver receiver = stage.plugin().create(link, stage.settings());
        if (receiver instanceof BulkReceiver bulk) {
            ReplayedReceiver replayed = new ReplayedReceiver(stage, bulk, link);
            detections = replayed.answers;
            return replayed;
        }
        return receiver;
    }

    public boolean isUsed() {
        return estimates != null || detections != null;
    }

    /** The batches that fill a call; 1 without a bulk stage. */
    public int capacity() {
        return Math.max(estimates == null ? 1 : estimates.capacity(), detections == null ? 1 : detections.capacity());
    }

    /** Whether {@link #collect} has been called since the last {@link #clear}. */
    public boolean holdsFrames() {
        return holdsFrames;
    }

    /**
     * Computes the bulk stages' results for some frames, and selects the first.
     *
     * @param passes of a turbo receiver
     * @param observe takes a frame, by its number, as far as the receiver's input
     * @param receive takes a frame through the receiver, but no further once it {@link #isWaiting}
     * @param abandoned asked before each round; results are missing if it turns true
     */
    public void collect(int frames, int passes, IntConsumer observe, IntConsumer receive, BooleanSupplier abandoned) {
        clear();
        holdsFrames = true;
        if (estimates != null && !abandoned.getAsBoolean()) {
            round(estimates, all(frames), observe);
            clock.charge(StageClock.Step.ESTIMATOR);
        }
        int rounds = detections == null ? 0 : frames == 1 ? 1 : Math.min(passes, MOST_ROUNDS);
        BitSet unfinished = all(frames);
        for (int pass = 0; pass < rounds && !abandoned.getAsBoolean(); pass++) {
            round(detections, unfinished, receive);
            clock.charge(StageClock.Step.RECEIVER);
        }
        select(0);
    }

    private static BitSet all(int frames) {
        BitSet all = new BitSet();
        all.set(0, frames);
        return all;
    }

    private void round(Answers<?> answers, BitSet unfinished, IntConsumer run) {
        answers.record(() -> {
            for (int frame = unfinished.nextSetBit(0); frame >= 0; frame = unfinished.nextSetBit(frame + 1)) {
                select(frame);
                run.accept(frame);
                unfinished.set(frame, answers.isWaiting());
            }
        });
    }

    /** Whether the receiver is a bulk stage, so that the buffers of a batch need not be filled when its LLRs come. */
    public boolean replaysReceiver() {
        return detections != null;
    }

    /** Whether the receiver's next result is stored. */
    public boolean replaysNext() {
        return detections != null && !detections.isExhausted();
    }

    /** Whether the turbo pass that comes next needs {@link #collectPass}. */
    public boolean lacksPass() {
        return detections != null && detections.isExhausted() && !detections.isRecording();
    }

    /** Computes the receiver's results for the selected frame's next pass, which must then run again. */
    public void collectPass(Runnable pass) {
        detections.dropSelected();
        detections.record(pass);
        detections.rewind();
        clock.charge(StageClock.Step.RECEIVER);
    }

    /** Makes the stages replay the results of one of the collected frames. */
    public void select(int frame) {
        if (estimates != null) {
            estimates.select(frame);
        }
        if (detections != null) {
            detections.select(frame);
        }
    }

    /** For the start of each pass over a frame, since all passes have the same channel estimates. */
    public void rewindEstimates() {
        if (estimates != null) {
            estimates.rewind();
        }
    }

    /** Whether the LLRs of the present pass are still missing, so that the frame must not be decoded. */
    public boolean isWaiting() {
        return detections != null && detections.isWaiting();
    }

    /** Drops all results. Until the next {@link #collect}, each batch is a call of its own. */
    public void clear() {
        holdsFrames = false;
        if (estimates != null) {
            estimates.clear();
        }
        if (detections != null) {
            detections.clear();
        }
    }
}
