package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The one vector shape that all kernels use; on JDK 17 a second one slows the first. Needs the vector module. */
final class Species {
    /** Tests set this to 128, 256 or 512. A width that the processor lacks is emulated, very slowly. */
    private static final int FORCED_BITS = Integer.getInteger("smradio.vector.bits", 0);

    private static final VectorShape SHAPE = VectorShape.forBitSize(
            FORCED_BITS > 0 ? FORCED_BITS : Math.min(IntVector.SPECIES_PREFERRED.vectorBitSize(), LANES * Float.SIZE));

    static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
    static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    static final int STEP = FLOATS.length();

    static final VectorSpecies<Short> SHORTS = VectorSpecies.of(short.class, SHAPE);
    static final int SHORT_STEP = SHORTS.length();

    private Species() {}

    static int bits() {
        return SHAPE.vectorBitSize();
    }

    /** The kernels need fused multiply-add in hardware. On x86, 256-bit integer vectors imply it. */
    static boolean isFast() {
        return FORCED_BITS > 0 || bits() >= 256 || "aarch64".equals(System.getProperty("os.arch"));
    }
}
