package org.smradio.plugins.waveforms;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;

/** The DFT of SC-FDMA, for each symbol of a lane. */
final class Spreader {
    private final ComplexBatch cells;
    private final ComplexBatch symbol;
    private final Dft dft;

    Spreader(int symbols, int subcarriers, int tx) {
        cells = new ComplexBatch(symbols * subcarriers, tx);
        symbol = new ComplexBatch(subcarriers, tx);
        dft = Dft.forward(symbol);
    }

    ComplexBatch spread(ComplexBatch vectors) {
        int size = symbol.count();
        if (size == cells.count()) {
            dft.apply(vectors, cells);
            return cells;
        }
        for (int first = 0; first < cells.count(); first += size) {
            symbol.copyFrom(vectors, first, 0, size);
            dft.apply(symbol, symbol);
            cells.copyFrom(symbol, 0, first, size);
        }
        return cells;
    }
}
