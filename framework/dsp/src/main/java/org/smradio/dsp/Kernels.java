package org.smradio.dsp;

import java.util.Optional;

/**
 * Chooses, once, between the kernels on the Vector API and their twins in plain Java.
 *
 * <p>The vector kernels are small, take arrays and offsets, and live in classes named {@code Vector…Kernels}. The
 * start script keeps the compiler from inlining those: inlined, they outgrow its limits and allocate every vector.
 */
@Internal
public final class Kernels {
    private static final Optional<String> WHY_PLAIN = whyPlain();

    static final MatrixKernels MATRIX = WHY_PLAIN.isEmpty() ? new VectorMatrixKernels() : new PlainMatrixKernels();
    static final RowKernels ROW = WHY_PLAIN.isEmpty() ? new VectorRowKernels() : new PlainRowKernels();
    static final BandKernels BAND = WHY_PLAIN.isEmpty() ? new VectorBandKernels() : new PlainBandKernels();
    static final CodewordKernels CODEWORD =
            WHY_PLAIN.isEmpty() ? new VectorCodewordKernels() : new PlainCodewordKernels();
    static final PanelKernels PANEL = WHY_PLAIN.isEmpty() ? new VectorPanelKernels() : new PlainPanelKernels();
    static final NoiseKernels NOISE = WHY_PLAIN.isEmpty() ? new VectorNoiseKernels() : new PlainNoiseKernels();
    static final RunKernels RUN = WHY_PLAIN.isEmpty() ? new VectorRunKernels() : new PlainRunKernels();
    static final ViterbiKernels VITERBI = WHY_PLAIN.isEmpty() ? new VectorViterbiKernels() : new PlainViterbiKernels();
    static final LdpcKernels LDPC = WHY_PLAIN.isEmpty() ? new VectorLdpcKernels() : new PlainLdpcKernels();
    static final SoftKernels SOFT = WHY_PLAIN.isEmpty() ? new VectorSoftKernels() : new PlainSoftKernels();
    static final MomentKernels MOMENT = WHY_PLAIN.isEmpty() ? new VectorMomentKernels() : new PlainMomentKernels();

    private Kernels() {}

    /** Which kernels run, and why if they are the slow ones. */
    public static String description() {
        return WHY_PLAIN
                .map(reason -> "plain Java (" + reason + ")")
                .orElseGet(() -> "vector, " + Species.bits() + " bits");
    }

    private static Optional<String> whyPlain() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.of("the module jdk.incubator.vector is absent");
        }
        // For Spark's executors, which always have the module.
        if ("off".equals(System.getProperty("smradio.vector"))) {
            return Optional.of("as smradio.vector=off asks");
        }
        return Species.isFast() ? Optional.empty() : Optional.of("the processor has neither AVX2 nor NEON");
    }
}
