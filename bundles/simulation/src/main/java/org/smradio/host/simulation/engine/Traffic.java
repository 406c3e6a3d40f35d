package org.smradio.host.simulation.engine;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.Chain;
import org.smradio.host.experiment.CodeLayout;

/**
 * Both ends of a link: the bits that it sends, and what becomes of them. Each lane of a batch carries one frame, part
 * by part, so a codeword stays in one lane from the encoder to the decoder. A block is what the results count.
 */
interface Traffic {
    static Traffic of(long seed, Chain chain, StageClock clock) {
        return CodeLayout.isNone(chain.code())
                ? new PlainTraffic(seed, chain, clock)
                : new CodedTraffic(seed, chain, clock);
    }

    /** Batches that it takes to send a frame. */
    int parts();

    int blocksPerFrame();

    /** Information bits. */
    int bitsPerBlock();

    /** The channel uses that {@link #rawErrors} counts for one block of a frame. */
    int uses(int blockOfFrame);

    /**
     * The precoder's vectors, {@code [use][tx]}. The parts come in order.
     *
     * @param firstFrame how many frames of the run come before that of lane 0
     */
    ComplexBatch send(long firstFrame, int part);

    /** Takes what the last {@link #send} gave. The errors are there after a frame's last part. */
    void receive(Observation observation, int part);

    /** Wrong information bits, {@code [lane][block of the frame]}. */
    int[] bitErrors();

    /** Before any decoder. */
    LabelErrors rawErrors();

    TrafficBuffers buffers();
}
