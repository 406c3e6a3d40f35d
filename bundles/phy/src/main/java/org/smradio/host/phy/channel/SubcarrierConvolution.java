package org.smradio.host.phy.channel;

import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.linalg.Combiner;

/** Convolves the faded subcarriers of each symbol with the spectra of the windows of {@link DopplerLeakage}. */
sealed interface SubcarrierConvolution {
    /** Up to this many subcarriers, a product with the convolution's matrix is faster than transforms. */
    int MOST_DIRECT = 96;

    /**
     * Chooses the faster method.
     *
     * @param spectra for each term, the bins of its window
     * @param response the shape of the channel, {@code [cell][rx][tx]}
     */
    static SubcarrierConvolution of(List<List<Complex>> spectra, int subcarriers, ComplexBatch response) {
        return subcarriers <= MOST_DIRECT
                ? new Direct(spectra, subcarriers, response)
                : new ByTransforms(spectra, subcarriers, response);
    }

    /**
     * The samples by which the response must be delayed, with the phase 0 at the lowest subcarrier. For the direct method, (body + 1)/2 puts the origin of time
     * at the centre of the windows, about which they are symmetric. The transforms need none.
     */
    static double delay(int subcarriers, int body) {
        return subcarriers <= MOST_DIRECT ? (body + 1) / 2.0 : 0;
    }

    /** Takes response·cells for each term in turn. After the last, {@code received} has grown by the sum of their convolutions. */
    void add(int term, ComplexBatch response, ComplexBatch cells, ComplexBatch received);

    /** What a subcarrier leaks into the one that lies this many above it. */
    private static Complex leak(List<Complex> spectrum, int distance) {
        return spectrum.get(Math.floorMod(distance, spectrum.size()));
    }

    /** With the {@link #delay}, each row of a matrix is real but for a factor, which halves the multiplications. */
    final class Direct implements SubcarrierConvolution {
        private final List<Combiner> matrices;
        private final ComplexBatch faded;
        private final ComplexBatch leaked;

        private Direct(List<List<Complex>> spectra, int subcarriers, ComplexBatch response) {
            matrices = spectra.stream()
                    .map(spectrum -> new Combiner(new ComplexTable(
                            subcarriers,
                            subcarriers,
                            (to, from) -> leak(spectrum, to - from)
                                    .times(Complex.polar(
                                            1,
                                            2
                                                    * Math.PI
                                                    * from
                                                    * delay(subcarriers, spectrum.size())
                                                    / spectrum.size())))))
                    .toList();
            faded = new ComplexBatch(subcarriers, response.rows());
            leaked = faded.newLike();
        }

        @Override
        public void add(int term, ComplexBatch response, ComplexBatch cells, ComplexBatch received) {
            for (int first = 0; first < response.count(); first += faded.count()) {
                Matrices.multiply(response, first, cells, first, faded, 0, faded.count());
                matrices.get(term).apply(faded, leaked, 0);
                Rows.addScaled(leaked, 0, 1, 0, received, received.offset(first), leaked.re().length);
            }
        }
    }

    /** The transforms are only twice as long as the occupied band, and the terms share the inverse one. */
    final class ByTransforms implements SubcarrierConvolution {
        private final int subcarriers;

        /** The transform of each window's spectrum. */
        private final List<ComplexTable> kernels;

        private final ComplexBatch faded;
        private final ComplexBatch transformed;
        private final Dft forward;
        private final Dft inverse;

        /** For each symbol, the sum of the terms' transforms. */
        private final ComplexBatch[] sums;

        private ByTransforms(List<List<Complex>> spectra, int subcarriers, ComplexBatch response) {
            this.subcarriers = subcarriers;
            faded = new ComplexBatch(quickLength(2 * subcarriers - 1), response.rows());
            transformed = faded.newLike();
            kernels = spectra.stream().map(this::kernel).toList();
            sums = IntStream.range(0, response.count() / subcarriers)
                    .mapToObj(symbol -> faded.newLike())
                    .toArray(ComplexBatch[]::new);
            forward = Dft.forward(faded);
            inverse = Dft.inverse(faded);
        }

        /** The least 2ᵃ·3ᵇ that is at least the given length. */
        private static int quickLength(int least) {
            int best = Integer.MAX_VALUE;
            for (int odd = 1; odd < 3 * least; odd *= 3) {
                int length = odd;
                while (length < least) {
                    length *= 2;
                }
                best = Math.min(best, length);
            }
            return best;
        }

        private ComplexTable kernel(List<Complex> spectrum) {
            int length = faded.count();
            double[] kernel = new double[2 * length];
            for (int distance = 1 - subcarriers; distance < subcarriers; distance++) {
                int at = 2 * Math.floorMod(distance, length);
                kernel[at] = leak(spectrum, distance).re();
                kernel[at + 1] = leak(spectrum, distance).im();
            }
            new DoubleFFT_1D(length).complexForward(kernel);
            return new ComplexTable(1, length, (row, k) -> new Complex(kernel[2 * k], kernel[2 * k + 1]));
        }

        @Override
        public void add(int term, ComplexBatch response, ComplexBatch cells, ComplexBatch received) {
            int run = faded.stride();
            ComplexTable kernel = kernels.get(term);
            for (int symbol = 0, first = 0; symbol < sums.length; symbol++, first += subcarriers) {
                Matrices.multiply(response, first, cells, first, faded, 0, subcarriers);
                forward.apply(faded, transformed);
                for (int k = 0; k < transformed.count(); k++) {
                    if (term == 0) {
                        Rows.scale(transformed, k * run, kernel.re(0, k), kernel.im(0, k), sums[symbol], k * run, run);
                    } else {
                        Rows.addScaled(
                                transformed, k * run, kernel.re(0, k), kernel.im(0, k), sums[symbol], k * run, run);
                    }
                }
                if (term == kernels.size() - 1) {
                    inverse.apply(sums[symbol], transformed);
                    Rows.addScaled(transformed, 0, 1, 0, received, received.offset(first), subcarriers * run);
                }
            }
        }
    }
}
