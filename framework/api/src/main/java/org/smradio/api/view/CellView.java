package org.smradio.api.view;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;

/**
 * Parallel flat channels, called cells: y[k] = H[k]·s[k] + n[k]. A cell is a resource element: a subcarrier of one
 * symbol, or a use of a narrowband link. The subclass says what s is.
 */
public abstract sealed class CellView implements LinearView permits PerUseView, CirculantView {
    private final ComplexBatch channel;
    private final ComplexBatch received;
    private final float[] noiseVariance;

    CellView(ComplexBatch channel, float[] noiseVariance) {
        this.channel = channel;
        this.received = new ComplexBatch(channel.count(), channel.rows());
        this.noiseVariance = noiseVariance;
    }

    /** H, {@code [cell][rx][tx]}. */
    public ComplexBatch channel() {
        return channel;
    }

    /** y, {@code [cell][rx]}. */
    public ComplexBatch received() {
        return received;
    }

    @Override
    public float[] noiseVariance() {
        return noiseVariance;
    }

    @Override
    public int denseRows() {
        return channel.count() * channel.rows();
    }

    /** Writes H[cell] times a weight as the block of the dense matrix that relates a cell to a use. */
    void writeBlock(int cell, int use, float weightRe, float weightIm, ComplexBatch dense) {
        int length = channel.columns() * LANES;
        for (int rx = 0; rx < channel.rows(); rx++) {
            int from = channel.offset(cell, rx);
            int to = dense.offset(0, cell * channel.rows() + rx, use * channel.columns());
            for (int i = 0; i < length; i++) {
                float re = channel.re()[from + i];
                float im = channel.im()[from + i];
                dense.re()[to + i] = re * weightRe - im * weightIm;
                dense.im()[to + i] = re * weightIm + im * weightRe;
            }
        }
    }
}
