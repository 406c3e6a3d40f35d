package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Rows;

/** With one transmit antenna there is no pattern, and y = D·P·s + n (1) is linear. */
final class LinearPrppView extends PrppView implements LinearView {
    LinearPrppView(PerUseView cells, PhaseMatrix phases) {
        super(cells, phases);
    }

    @Override
    public String structure() {
        return "phase-precoded channel uses";
    }

    @Override
    public int denseRows() {
        return cells.denseRows();
    }

    @Override
    public void toDense(ComplexBatch denseChannel, ComplexBatch denseReceived) {
        ComplexBatch channel = cells.channel();
        ComplexTable entries = phases.entries();
        denseChannel.clear();
        for (int cell = 0; cell < channel.count(); cell++) {
            int row = cell % entries.rows();
            for (int rx = 0; rx < channel.rows(); rx++) {
                int from = channel.offset(cell, rx);
                for (int column = 0; column < entries.columns(); column++) {
                    int to = denseChannel.offset(0, cell * channel.rows() + rx, cell - row + column);
                    Rows.scale(
                            channel, from, entries.re(row, column), entries.im(row, column), denseChannel, to, LANES);
                }
            }
        }
        denseReceived.copyFrom(cells.received());
    }
}
