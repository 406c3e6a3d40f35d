package org.smradio.dsp;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.DenseView;
import org.smradio.api.view.Observation;

/** Holds any {@link DenseView} as y = H·x + n for the whole block. */
public final class DenseForm {
    private final ComplexBatch channel;
    private final ComplexBatch received;

    public DenseForm(Link link) {
        int rows = ((DenseView) link.observation()).denseRows();
        channel = new ComplexBatch(1, rows, link.uses() * link.alphabet().antennas());
        received = new ComplexBatch(1, rows);
    }

    public void load(Observation observation) {
        ((DenseView) observation).toDense(channel, received);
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
