package org.smradio.host.simulation.engine;

import java.util.List;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.host.phy.RxSignal;

/**
 * The bit source of a simulated link, which also compares the received bits with those sent. Each lane of a batch
 * carries one frame, so a codeword stays in one lane from the encoder to the decoder. A block is the unit of the BLER.
 */
public interface BitSource {
    /** Called for each batch once the receiver has first detected it. */
    @FunctionalInterface
    interface Progress {
        /** Returns whether to go on with the frames. */
        boolean detected(int batch);

        /** The same, for the batches of a turbo receiver's later passes. */
        default boolean goesOn() {
            return true;
        }
    }

    int blocksPerFrame();

    /** Information bits. */
    int bitsPerBlock();

    /** The channel uses that {@link #rawErrors} counts for one block of a frame. */
    int uses(int blockOfFrame);

    /** Draws the frames whose lane 0 comes after {@code firstFrame} others in the run. */
    void start(long firstFrame);

    /** The precoder's vectors for one of their batches, {@code [use][tx]}. */
    ComplexBatch vectors(int batch);

    /** Receives those frames and counts their errors. Returns false if it was stopped before their end. */
    boolean receive(RxSignal signal, Progress progress);

    /** Wrong information bits, {@code [lane][block of the frame]}. */
    int[] bitErrors();

    /** Before any decoder. */
    LabelErrors rawErrors();

    /** The receiver's decisions on the present batch, or the signs of its LLRs. */
    LabelBatch decided();

    /** Of each codeword in a frame; none without a code. */
    List<BitBatch> information();
}
