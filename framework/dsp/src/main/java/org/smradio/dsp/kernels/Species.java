package org.smradio.dsp.kernels;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.smradio.dsp.simd.Simd;

/** The vector shape of the toolbox's kernels. Needs the vector module. */
final class Species {
    static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, VectorShape.forBitSize(Simd.bits()));
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    static final int STEP = FLOATS.length();

    private Species() {}
}
