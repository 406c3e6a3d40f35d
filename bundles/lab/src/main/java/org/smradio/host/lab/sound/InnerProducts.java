package org.smradio.host.lab.sound;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.dsp.stream.VectorOperations;

/** Sums of products of complex samples. */
final class InnerProducts {
    private InnerProducts() {}

    /** Σ conj(a)·b over {@code count} samples of a row of each. */
    static Complex inner(Samples a, int aRow, int aFrom, Samples b, int bRow, int bFrom, int count) {
        return new Complex(
                (double) VectorOperations.dot(a.re(aRow), aFrom, b.re(bRow), bFrom, count)
                        + VectorOperations.dot(a.im(aRow), aFrom, b.im(bRow), bFrom, count),
                (double) VectorOperations.dot(a.re(aRow), aFrom, b.im(bRow), bFrom, count)
                        - VectorOperations.dot(a.im(aRow), aFrom, b.re(bRow), bFrom, count));
    }

    static Complex at(Samples samples, int row, int index) {
        return new Complex(samples.re(row)[index], samples.im(row)[index]);
    }
}
