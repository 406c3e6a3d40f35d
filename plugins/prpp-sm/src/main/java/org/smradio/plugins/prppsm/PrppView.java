package org.smradio.plugins.prppsm;

import java.util.List;
import org.smradio.api.stage.Link;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;

/**
 * y = D·A·P·A·x + n (10) for each group of p uses. The antenna pattern A is data and stands on both sides of P, so
 * this is not linear in the alphabet's vectors.
 */
sealed class PrppView implements Observation permits LinearPrppView {
    /** What a receiver of this bundle understands. Naming the subclass puts it before a receiver for dense matrices. */
    static final List<Class<? extends Observation>> CLASSES = List.of(PrppView.class, LinearPrppView.class);

    private final PerUseView cells;
    private final PhaseMatrix phases;

    PrppView(PerUseView cells, PhaseMatrix phases) {
        this.cells = cells;
        this.phases = phases;
    }

    static PhaseMatrix phasesOf(Link link) {
        return ((PrppView) link.observation()).phases;
    }

    /** The blocks of D, and y. */
    PerUseView cells() {
        return cells;
    }

    PhaseMatrix phases() {
        return phases;
    }

    @Override
    public float[] noiseVariance() {
        return cells.noiseVariance();
    }

    @Override
    public String structure() {
        return "uses that pseudo-random phases mix, through a matrix that depends on the spatial bits";
    }
}
