package org.smradio.dsp;

import org.smradio.api.signal.ComplexBatch;

/** The unitary DFT along a batch's first index, for every entry and lane at once. Any size takes O(n log n). */
public sealed interface Dft permits MixedRadixDft, BluesteinDft {
    /** X[k] = Σₙ x[n]·e^{−j2πkn/N} / √N, for batches of this one's shape. */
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

    /** As above for a longer {@code in}, from its index {@code first} on. */
    void apply(ComplexBatch in, int first, ComplexBatch out);
}
