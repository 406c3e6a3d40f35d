package org.smradio.plugins.baselines.blockcodes;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/**
 * A block code over a waveform's resource elements (cells). With DFT spreading the code acts after the DFT, so the
 * vectors are the inverse DFT of the coded cells. The alphabet is that of one antenna: receivers detect symbols, not
 * vectors.
 */
final class BlockCode implements Precoder {
    private final Layout layout;
    private final Alphabet alphabet;
    private final ComplexBatch symbols;
    private final ComplexBatch conjugates;
    private final BlockDft spread;
    private final BlockDft despread;
    private final GroupView view;

    BlockCode(Layout layout, PrecoderContext context) {
        this.layout = layout;
        alphabet = new Alphabet(1, new ComplexTable(1, 1, (vector, antenna) -> Complex.ONE), context.constellation());
        symbols = new ComplexBatch(layout.cells(), 1);
        conjugates = symbols.newLike();
        spread = new BlockDft(layout, 1, Dft::forward);
        despread = new BlockDft(layout, layout.design().size(), Dft::inverse);
        view = new GroupView(layout, context.antennas().rx());
    }

    @Override
    public Alphabet alphabet() {
        return alphabet;
    }

    @Override
    public int span() {
        return layout.blocks();
    }

    @Override
    public int blocks() {
        return layout.blocks();
    }

    @Override
    public void map(LabelBatch labels, ComplexBatch vectors) {
        alphabet.map(labels, symbols);
        spread.apply(symbols);
        conjugates.copyFrom(symbols);
        GroupView.conjugate(conjugates, 0, conjugates.im().length);
        Design design = layout.design();
        for (int group = 0; group < layout.groups(); group++) {
            for (int slot = 0; slot < design.size(); slot++) {
                for (int antenna = 0; antenna < design.size(); antenna++) {
                    Design.Entry entry = design.entry(slot, antenna);
                    int from = symbols.offset(layout.cell(group, entry.symbol()));
                    int to = vectors.offset(layout.cell(group, slot), antenna);
                    Rows.scale(entry.conjugated() ? conjugates : symbols, from, entry.weight(), 0, vectors, to, LANES);
                }
            }
        }
        despread.apply(vectors);
    }

    @Override
    public Observation observe(Observation fromWaveform) {
        view.load((CellView) fromWaveform);
        return view;
    }
}
