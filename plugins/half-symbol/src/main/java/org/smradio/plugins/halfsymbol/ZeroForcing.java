package org.smradio.plugins.halfsymbol;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;

/**
 * The paper's (24) and (34) for any number of antennas: x = (HᴴH)⁻¹·Hᴴy in one bin of a half. With one amplifier that
 * is maximum-ratio combining.
 */
final class ZeroForcing {
    /** A loading of this share of N0 keeps a spectral null finite, and shows only in bins far below the noise. */
    private static final float NULL_LOADING = 1e-4f;

    /** With a singular HᴴH, a smaller loading is lost in single-precision rounding. */
    private static final float MIN_LOADING_IF_SINGULAR = 1e-5f;

    private final int amplifiers;
    private final boolean singular;
    private final Cholesky cholesky;
    private final ComplexBatch inverseFactor;
    private final ComplexBatch inverse;
    private final float[] loading = new float[LANES];

    ZeroForcing(SymbolLayout layout) {
        amplifiers = layout.amplifiers();
        singular = layout.rx() < amplifiers;
        cholesky = new Cholesky(amplifiers);
        inverseFactor = cholesky.matrix().newLike();
        inverse = cholesky.matrix().newLike();
    }

    /** Starts a batch. With fewer receive antennas than amplifiers ZF does not exist, and MMSE takes its place. */
    void setNoise(float[] noiseVariance) {
        for (int lane = 0; lane < LANES; lane++) {
            loading[lane] = singular
                    ? Math.max(amplifiers * noiseVariance[lane], MIN_LOADING_IF_SINGULAR)
                    : NULL_LOADING * noiseVariance[lane];
        }
    }

    /** Writes the estimate of a bin as the vector at {@code index} of {@code estimates}. */
    void estimate(Half half, int bin, ComplexBatch estimates, int index) {
        Matrices.gram(half.channel(), bin, cholesky.matrix(), 0);
        cholesky.factor(loading);
        Matrices.multiplyAdjoint(half.channel(), bin, half.received(), bin, estimates, index);
        cholesky.solve(estimates, index);
    }

    /** The covariance of the last estimate's error over N0, {@code [1][amplifier][amplifier]}. */
    ComplexBatch errorCovariance() {
        cholesky.invertFactor(inverseFactor);
        Matrices.gram(inverseFactor, 0, inverse, 0);
        Matrices.mirror(inverse, 0);
        return inverse;
    }
}
