package org.smradio.dsp.simd;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Optional;
import jdk.incubator.vector.IntVector;

/**
 * Tells whether this JVM runs kernels on the Vector API, and at which width. A plugin with kernels of its own writes
 * them twice behind one interface, and chooses once:
 *
 * <pre>{@code MyKernels INSTANCE = Simd.isEnabled() ? new MyVectorKernels() : new MyPlainKernels();}</pre>
 *
 * <p>The JVM is told not to inline the methods of any class whose name ends in {@code VectorKernels}. Inlined, they
 * would outgrow the compiler's limits and allocate every vector.
 */
public final class Simd {
    /** Tests set this to 128, 256 or 512. A width that the processor lacks is emulated, very slowly. */
    private static final int FORCED_BITS = Integer.getInteger("smradio.vector.bits", 0);

    private static final Optional<String> WHY_PLAIN = whyPlain();

    private Simd() {}

    /** While this is false, no class that uses {@code jdk.incubator.vector} may be touched. */
    public static boolean isEnabled() {
        return WHY_PLAIN.isEmpty();
    }

    /**
     * The width that all kernels must use, since on JDK 17 a second width slows the first. The lanes of a batch fill a
     * whole number of such vectors. Call this only if {@link #isEnabled}.
     */
    public static int bits() {
        return FORCED_BITS > 0
                ? FORCED_BITS
                : Math.min(IntVector.SPECIES_PREFERRED.vectorBitSize(), LANES * Float.SIZE);
    }

    /** Says which kernels run, and gives the reason if they are the plain ones. */
    public static String description() {
        return WHY_PLAIN.map(reason -> "plain Java (" + reason + ")").orElseGet(() -> "vector, " + bits() + " bits");
    }

    private static Optional<String> whyPlain() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.of("the module jdk.incubator.vector is absent");
        }
        // For Spark's executors, which always have the module.
        if ("off".equals(System.getProperty("smradio.vector"))) {
            return Optional.of("as smradio.vector=off asks");
        }
        // The kernels need fused multiply-add in hardware. On x86, 256-bit integer vectors imply it.
        boolean fast = FORCED_BITS > 0 || bits() >= 256 || "aarch64".equals(System.getProperty("os.arch"));
        return fast ? Optional.empty() : Optional.of("the processor has neither AVX2 nor NEON");
    }
}
