package org.smradio.api.view;

import org.smradio.api.signal.ComplexBatch;

/** Each cell carries the vector of one use, as in OFDM and on a flat channel. */
public final class PerUseView extends CellView {
    /** Keeps both arguments without copying them, so that the caller can fill them later. */
    public PerUseView(ComplexBatch channel, float[] noiseVariance) {
        super(channel, noiseVariance);
    }

    @Override
    public String structure() {
        return "independent channel uses";
    }

    @Override
    public void toDense(ComplexBatch denseChannel, ComplexBatch denseReceived) {
        denseChannel.clear();
        for (int cell = 0; cell < channel().count(); cell++) {
            writeBlock(cell, cell, 1, 0, denseChannel);
        }
        denseReceived.copyFrom(received());
    }
}
