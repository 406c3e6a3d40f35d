package org.smradio.dsp.kernels;

import org.smradio.dsp.simd.Simd;

/** The kernels of the toolbox, each in the form that {@link Simd} chooses. */
public final class Kernels {
    static final float LN_2 = 0.6931472f;

    /** Adding this to a smaller positive float rounds it, and leaves the integer in the lowest bits. */
    static final float ROUNDER = 0x1p23f;

    private static final boolean VECTOR = Simd.isEnabled();

    public static final MatrixKernels MATRIX = VECTOR ? new MatrixVectorKernels() : new MatrixPlainKernels();
    public static final RowKernels ROW = VECTOR ? new RowVectorKernels() : new RowPlainKernels();
    public static final LaneKernels LANE = VECTOR ? new LaneVectorKernels() : new LanePlainKernels();
    public static final CholeskyKernels CHOLESKY = VECTOR ? new CholeskyVectorKernels() : new CholeskyPlainKernels();
    public static final RealKernels REAL = VECTOR ? new RealVectorKernels() : new RealPlainKernels();
    public static final NoiseKernels NOISE = VECTOR ? new NoiseVectorKernels() : new NoisePlainKernels();
    public static final StreamKernels STREAM = VECTOR ? new StreamVectorKernels() : new StreamPlainKernels();
    public static final InterleaveKernels INTERLEAVE =
            VECTOR ? new InterleaveVectorKernels() : new InterleavePlainKernels();
    public static final ViterbiKernels VITERBI = VECTOR ? new ViterbiVectorKernels() : new ViterbiPlainKernels();
    public static final SoftKernels SOFT = VECTOR ? new SoftVectorKernels() : new SoftPlainKernels();
    public static final MomentKernels MOMENT = VECTOR ? new MomentVectorKernels() : new MomentPlainKernels();

    public static final LabelKernels LABEL = VECTOR ? new LabelVectorKernels() : new LabelPlainKernels();

    private Kernels() {}
}
