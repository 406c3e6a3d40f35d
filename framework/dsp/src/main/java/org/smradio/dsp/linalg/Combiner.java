package org.smradio.dsp.linalg;

import static org.smradio.dsp.kernels.RealKernels.ROWS;

import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.Rows;
import org.smradio.dsp.kernels.Kernels;
import org.smradio.dsp.kernels.RealKernels;

/**
 * {@link Rows#combine} with fixed weights. It takes half the multiplications if each row is real but for a factor, or if the last rows are the
 * conjugates of the first ones in reverse order, as they are for frequencies on both sides of a centre.
 */
public final class Combiner {
    private static final int PAIRS = ROWS / 2;

    private final int rows;
    private final boolean real;

    /** The rows without such a structure: all of them, none, or the first of an even number of subcarriers around the carrier. */
    private final ComplexTable plain;

    /** The other rows in groups, as {@link RealKernels} takes them. */
    private final float[][] weights;

    private final float[][] factors;

    public Combiner(ComplexTable all) {
        rows = all.rows();
        boolean mirrored = isMirrored(all, 0);
        Optional<RealRows> realRows = RealRows.of(all).filter(any -> all.columns() > 1 && !mirrored);
        real = realRows.isPresent();
        int first = real || mirrored ? 0 : isMirrored(all, 1) ? 1 : rows;
        plain = new ComplexTable(first, all.columns(), all::get);
        int half = (rows - first + 1) / 2;
        weights = new float[(half + PAIRS - 1) / PAIRS][ROWS * all.columns()];
        factors = new float[real ? weights.length : 0][2 * ROWS];
        if (real) {
            packReal(realRows.get(), all.columns());
        } else {
            packMirrored(all, first, half);
        }
    }

    /** The last row fills up the last group. */
    private void packReal(RealRows realRows, int columns) {
        for (int place = 0; place < weights.length * ROWS; place++) {
            int row = Math.min(place, rows - 1);
            for (int k = 0; k < columns; k++) {
                weights[place / ROWS][k * ROWS + place % ROWS] = realRows.get(row, k);
            }
            Complex factor = realRows.factors().get(row);
            factors[place / ROWS][2 * (place % ROWS)] = (float) factor.re();
            factors[place / ROWS][2 * (place % ROWS) + 1] = (float) factor.im();
        }
    }

    /** Each row of the first half takes two places, for its real and its imaginary part. */
    private void packMirrored(ComplexTable all, int first, int half) {
        for (int place = 0; place < weights.length * ROWS; place++) {
            int row = first + Math.min(place / 2, half - 1);
            for (int k = 0; k < all.columns(); k++) {
                weights[place / ROWS][k * ROWS + place % ROWS] = place % 2 == 0 ? all.re(row, k) : all.im(row, k);
            }
        }
    }

    private static boolean isMirrored(ComplexTable all, int first) {
        int last = all.rows() - 1;
        return last - first > 1
                && IntStream.rangeClosed(first, (first + last) / 2)
                        .allMatch(row -> IntStream.range(0, all.columns())
                                        .mapToDouble(k -> all.get(row, k)
                                                .minus(all.get(first + last - row, k)
                                                        .conjugate())
                                                .power())
                                        .sum()
                                <= RealRows.ROUNDING * all.energy(row));
    }

    /** Writes one matrix of {@code out} for each row of the weights, from {@code outIndex} on. */
    public void apply(ComplexBatch in, ComplexBatch out, int outIndex) {
        // This also checks the shapes, even for no rows.
        Rows.combine(plain, 0, plain.rows(), in, out, outIndex);
        for (int group = 0; group < weights.length; group++) {
            if (real) {
                Kernels.REAL.combine(
                        weights[group],
                        factors[group],
                        in,
                        out,
                        outIndex + group * ROWS,
                        Math.min(ROWS, rows - group * ROWS));
            } else {
                int first = outIndex + plain.rows() + group * PAIRS;
                int last = outIndex + rows - 1 - group * PAIRS;
                Kernels.REAL.combineMirrored(
                        weights[group], in, out, first, last, Math.min(PAIRS, (last - first) / 2 + 1));
            }
        }
    }
}
