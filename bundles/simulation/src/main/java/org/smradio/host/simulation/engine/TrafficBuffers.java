package org.smradio.host.simulation.engine;

import java.util.List;
import java.util.Optional;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;

/**
 * What the two ends of a link hold of the present batch.
 *
 * @param llrs empty where the receiver's own decisions count
 * @param information of each codeword in a frame; none without a code
 */
public record TrafficBuffers(
        LabelBatch sent,
        ComplexBatch vectors,
        LabelBatch decided,
        Optional<LlrBatch> llrs,
        List<BitBatch> information) {}
