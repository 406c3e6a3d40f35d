package org.smradio.dsp.kernels;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.api.signal.Batches;
import org.smradio.dsp.simd.Simd;

/** The vector shape of the toolbox's kernels. Needs the vector module. */
final class Species {
    static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, VectorShape.forBitSize(Simd.bits()));
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);
    static final int STEP = FLOATS.length();

    /**
     * From a vector of lanes to the next, or 0 where one holds them all. Short loops take two vectors at a time, since their
     * indices, bounds checks and shared weights cost as much as the arithmetic. The compiler drops what is unused.
     */
    static final int NEXT = STEP % Batches.LANES;

    private Species() {}
}
