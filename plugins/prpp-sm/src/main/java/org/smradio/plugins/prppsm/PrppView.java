package org.smradio.plugins.prppsm;

import java.util.function.IntUnaryOperator;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.PerUseView;
import org.smradio.api.view.PointView;

/**
 * y = D·A·P·A·x + n (10) for each group of p uses. The antenna pattern A is data and stands on both sides of P, so
 * this is not linear in the alphabet's vectors.
 */
sealed class PrppView implements PointView permits LinearPrppView {

    /** The blocks of D, and y. */
    final PerUseView cells;

    final PhaseMatrix phases;

    PrppView(PerUseView cells, PhaseMatrix phases) {
        this.cells = cells;
        this.phases = phases;
    }

    static PhaseMatrix phasesOf(Link link) {
        return ((PrppView) link.observation()).phases;
    }

    @Override
    public float[] noiseVariance() {
        return cells.noiseVariance();
    }

    @Override
    public String structure() {
        return "phase-precoded channel uses whose matrix depends on the spatial bits";
    }

    @Override
    public int usesPerGroup() {
        return phases.size();
    }

    /** Its rows are {@code [use][rx]}. */
    @Override
    public ComplexTable groupReceived(int firstUse, int lane) {
        ComplexBatch received = cells.received();
        return new ComplexTable(
                phases.size() * received.rows(),
                1,
                (row, only) -> entry(received, received.offset(firstUse, row) + lane));
    }

    @Override
    public ComplexTable groupChannel(Alphabet alphabet, LabelBatch decided, int firstUse, int lane) {
        ComplexBatch channel = cells.channel();
        IntUnaryOperator antenna = use -> decided.labels()[decided.offset(firstUse + use, 0) + lane]
                >>> alphabet.constellation().bits();
        return new ComplexTable(phases.size() * channel.rows(), phases.size(), (row, symbol) -> {
            int use = row / channel.rows();
            return entry(channel, channel.offset(firstUse, row, antenna.applyAsInt(use)) + lane)
                    .times(phases.entries().get(use, phases.column(symbol, antenna.applyAsInt(symbol))));
        });
    }

    private static Complex entry(ComplexBatch batch, int at) {
        return new Complex(batch.re()[at], batch.im()[at]);
    }
}
