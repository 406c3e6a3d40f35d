package org.smradio.plugins.baselines.blockcodes;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.view.CellView;
import org.smradio.api.view.LinearView;
import org.smradio.dsp.Rows;

/**
 * A block code's groups, each as y = A·s + n for its symbols s. Every slot enters A with its own channel, so the model
 * is exact also where the channel changes within a group.
 */
final class GroupView implements LinearView {
    private final Layout layout;
    private final int rx;
    private final ComplexBatch channel;
    private final ComplexBatch received;
    private final float[] noiseVariance = new float[LANES];
    private final ComplexTable twiddles;

    GroupView(Layout layout, int rx) {
        this.layout = layout;
        this.rx = rx;
        int size = layout.design().size();
        channel = new ComplexBatch(layout.groups(), size * rx, size);
        received = new ComplexBatch(layout.groups(), size * rx);
        int length = layout.spread() ? layout.subcarriers() : 1;
        twiddles = new ComplexTable(
                1, length, (row, i) -> Complex.polar(1 / Math.sqrt(length), -2 * Math.PI * i / length));
    }

    static void conjugate(ComplexBatch batch, int at, int length) {
        float[] im = batch.im();
        for (int i = at; i < at + length; i++) {
            im[i] = -im[i];
        }
    }

    void load(CellView cells) {
        System.arraycopy(cells.noiseVariance(), 0, noiseVariance, 0, LANES);
        for (int group = 0; group < layout.groups(); group++) {
            for (int slot = 0; slot < layout.design().size(); slot++) {
                loadSlot(cells, group, slot);
            }
        }
    }

    private void loadSlot(CellView cells, int group, int slot) {
        Design design = layout.design();
        int cell = layout.cell(group, slot);
        int firstRow = slot * rx;
        for (int antenna = 0; antenna < design.size(); antenna++) {
            Design.Entry entry = design.entry(slot, antenna);
            for (int r = 0; r < rx; r++) {
                int from = cells.channel().offset(cell, r, antenna);
                int to = channel.offset(group, firstRow + r, entry.symbol());
                Rows.scale(cells.channel(), from, entry.weight(), 0, channel, to, LANES);
            }
        }
        int at = received.offset(group, firstRow);
        Rows.scale(cells.received(), cells.received().offset(cell), 1, 0, received, at, rx * LANES);
        if (design.conjugates(slot)) {
            conjugate(channel, channel.offset(group, firstRow), cells.channel().stride());
            conjugate(received, at, rx * LANES);
        }
    }

    Layout layout() {
        return layout;
    }

    /** A, {@code [group][slot·rx + antenna][symbol]}. It includes each antenna's share of the energy. */
    ComplexBatch channel() {
        return channel;
    }

    /** y, {@code [group][slot·rx + antenna]}. */
    ComplexBatch received() {
        return received;
    }

    @Override
    public float[] noiseVariance() {
        return noiseVariance;
    }

    @Override
    public String structure() {
        return "a block code over " + (layout.overTime() ? "consecutive symbols" : "neighbouring subcarriers");
    }

    @Override
    public int denseRows() {
        return channel.count() * channel.rows();
    }

    @Override
    public void toDense(ComplexBatch denseChannel, ComplexBatch denseReceived) {
        denseChannel.clear();
        int length = twiddles.columns();
        for (int group = 0; group < channel.count(); group++) {
            for (int symbol = 0; symbol < channel.columns(); symbol++) {
                int cell = layout.cell(group, symbol);
                int bin = cell % length;
                for (int use = 0; use < length; use++) {
                    int turn = (int) ((long) bin * use % length);
                    for (int row = 0; row < channel.rows(); row++) {
                        int from = channel.offset(group, row, symbol);
                        int to = denseChannel.offset(0, group * channel.rows() + row, cell - bin + use);
                        Rows.addScaled(
                                channel, from, twiddles.re(0, turn), twiddles.im(0, turn), denseChannel, to, LANES);
                    }
                }
            }
        }
        denseReceived.copyFrom(received);
    }
}
