package org.smradio.dsp;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;

/** Holds any {@link LinearView} as y = H·x + n for the whole block. */
public final class DenseForm {
    private final ComplexBatch channel;
    private final ComplexBatch received;

    public DenseForm(Link link) {
        int rows = ((LinearView) link.observation()).denseRows();
        channel = new ComplexBatch(1, rows, link.uses() * link.alphabet().antennas());
        received = new ComplexBatch(1, rows);
    }

    public void load(Observation observation) {
        ((LinearView) observation).toDense(channel, received);
    }

    /** {@code [1][row][use·tx + antenna]}. */
    public ComplexBatch channel() {
        return channel;
    }

    /** {@code [1][row]}. */
    public ComplexBatch received() {
        return received;
    }
}
