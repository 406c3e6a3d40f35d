package org.smradio.plugins.baselines.blockcodes;

import java.util.function.Function;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;

/** Transforms each block of a lane in place where the waveform spreads, and does nothing where it does not. */
final class BlockDft {
    private final int blocks;
    private final ComplexBatch block;
    private final Dft dft;

    BlockDft(Layout layout, int antennas, Function<ComplexBatch, Dft> direction) {
        blocks = layout.spread() ? layout.blocks() : 0;
        block = new ComplexBatch(layout.spread() ? layout.subcarriers() : 1, antennas);
        dft = direction.apply(block);
    }

    void apply(ComplexBatch cells) {
        if (blocks == 1) {
            dft.apply(cells, cells);
            return;
        }
        for (int i = 0; i < blocks; i++) {
            block.copyFrom(cells, i * block.count(), 0, block.count());
            dft.apply(block, block);
            cells.copyFrom(block, 0, i * block.count(), block.count());
        }
    }
}
