package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import org.smradio.api.signal.Complex;
import org.smradio.api.view.Observation;

/**
 * The two halves of each symbol, freed of each other's echoes. It is no {@link org.smradio.api.view.LinearView}: a pair
 * of uses shares one value on each antenna, so only its alphabet tells the two apart, and no linear receiver can.
 */
final class HalfSymbolView implements Observation {
    private final SymbolLayout layout;
    private final Complex rotation;
    private final List<Half> halves;
    private final float[] noiseVariance;
    private final float[] noiseRise = new float[LANES];

    HalfSymbolView(SymbolLayout layout, Complex rotation, float[] noiseVariance) {
        this.layout = layout;
        this.rotation = rotation;
        this.noiseVariance = noiseVariance;
        halves = List.of(new Half(0, layout), new Half(1, layout));
    }

    SymbolLayout layout() {
        return layout;
    }

    /** e^{jα}. */
    Complex rotation() {
        return rotation;
    }

    Half half(int index) {
        return halves.get(index);
    }

    /** Of the first half. */
    @Override
    public float[] noiseVariance() {
        return noiseVariance;
    }

    /** The second half's noise variance over the first's, for each lane; at least 1. */
    float[] noiseRise() {
        return noiseRise;
    }

    @Override
    public String structure() {
        return "pairs of subcarriers that share the two halves of a symbol";
    }
}
