package org.smradio.dsp;

import java.util.function.IntFunction;
import org.jtransforms.fft.DoubleFFT_1D;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;

/** A transform whose size has a large prime factor, as a convolution with a chirp (Bluestein). */
final class BluesteinDft implements Dft {
    private final ComplexTable chirp;
    private final ComplexTable chirpSpectrum;
    private final ComplexBatch padded;
    private final Dft forward;
    private final Dft inverse;

    BluesteinDft(ComplexBatch shape, int sign) {
        int size = shape.count();
        int length = Integer.highestOneBit(2 * size - 1) * 2;
        IntFunction<Complex> chirpAt = n -> Complex.polar(1, sign * Math.PI * ((long) n * n % (2L * size)) / size);
        chirp = new ComplexTable(1, size, (row, n) -> chirpAt.apply(n));

        double[] spectrum = new double[2 * length];
        for (int n = 1 - size; n < size; n++) {
            Complex tap = chirpAt.apply(n).conjugate().times(1 / Math.sqrt(size));
            spectrum[2 * Math.floorMod(n, length)] = tap.re();
            spectrum[2 * Math.floorMod(n, length) + 1] = tap.im();
        }
        new DoubleFFT_1D(length).complexForward(spectrum);
        chirpSpectrum = new ComplexTable(1, length, (row, k) -> new Complex(spectrum[2 * k], spectrum[2 * k + 1]));

        padded = new ComplexBatch(length, shape.rows(), shape.columns());
        forward = new MixedRadixDft(padded, -1);
        inverse = new MixedRadixDft(padded, 1);
    }

    @Override
    public void apply(ComplexBatch in, int first, ComplexBatch out) {
        padded.clear();
        weigh(chirp, in, first, padded);
        forward.apply(padded, padded);
        weigh(chirpSpectrum, padded, 0, padded);
        inverse.apply(padded, padded);
        weigh(chirp, padded, 0, out);
    }

    private static void weigh(ComplexTable weights, ComplexBatch in, int first, ComplexBatch out) {
        for (int n = 0; n < weights.columns(); n++) {
            Rows.scale(in, in.offset(first + n), weights.re(0, n), weights.im(0, n), out, out.offset(n), in.stride());
        }
    }
}
