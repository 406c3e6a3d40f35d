package org.smradio.api.view;

import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;

/** The cells carry the unitary DFT of the uses' vectors, antenna by antenna, as in SC-FDMA. */
public final class CirculantView extends CellView {
    private final ComplexTable twiddles;

    /** Keeps both arguments without copying them, so that the caller can fill them later. */
    public CirculantView(ComplexBatch channel, float[] noiseVariance) {
        super(channel, noiseVariance);
        int size = channel.count();
        twiddles = new ComplexTable(1, size, (row, i) -> Complex.polar(1 / Math.sqrt(size), -2 * Math.PI * i / size));
    }

    @Override
    public String structure() {
        return "uses that a DFT spreads over all subcarriers";
    }

    @Override
    public void toDense(ComplexBatch denseChannel, ComplexBatch denseReceived) {
        int size = channel().count();
        for (int cell = 0; cell < size; cell++) {
            for (int use = 0; use < size; use++) {
                int turn = (int) ((long) cell * use % size);
                writeBlock(cell, use, twiddles.re(0, turn), twiddles.im(0, turn), denseChannel);
            }
        }
        denseReceived.copyFrom(received());
    }
}
