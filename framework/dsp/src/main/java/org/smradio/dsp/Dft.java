package org.smradio.dsp;

import org.smradio.api.signal.ComplexBatch;

/** Computes the unitary DFT along a batch's first index, for every entry and lane. Any size takes O(n log n). */
public sealed interface Dft permits MixedRadixDft, BluesteinDft {
    /** Creates the transform X[k] = Σₙ x[n]·e^{−j2πkn/N} / √N, for batches of the given shape. */
    static Dft forward(ComplexBatch shape) {
        return of(shape, -1);
    }

    /** The inverse of {@link #forward}. */
    static Dft inverse(ComplexBatch shape) {
        return of(shape, 1);
    }

    private static Dft of(ComplexBatch shape, int sign) {
        return MixedRadixDft.suits(shape.count()) ? new MixedRadixDft(shape, sign) : new BluesteinDft(shape, sign);
    }

    /** Transforms {@code in} into {@code out}. They may be the same; otherwise {@code in} is not changed. */
    default void apply(ComplexBatch in, ComplexBatch out) {
        if (in.count() != out.count()) {
            throw new IllegalArgumentException("Cannot transform " + in + " into " + out);
        }
        apply(in, 0, out);
    }

    /** Transforms the part of a longer {@code in} that starts at the index {@code first}. */
    void apply(ComplexBatch in, int first, ComplexBatch out);
}
