package org.smradio.dsp.linalg;

import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.Rows;
import org.smradio.dsp.kernels.Kernels;

/**
 * {@link Rows#combine} with fixed weights. It takes half the multiplications if the last rows are the conjugates of the first ones in
 * reverse order, as they are for frequencies on both sides of a centre.
 */
public final class Combiner {
    /** A few roundings of a row, relative to its energy. */
    private static final double SAME = 1e-13;

    private final int rows;

    /** The rows before the mirrored ones: 1 for an even number of subcarriers around the carrier, and all if none is mirrored. */
    private final ComplexTable plain;

    /** The first half of the other rows, rounded up. */
    private final ComplexTable mirrored;

    public Combiner(ComplexTable all) {
        rows = all.rows();
        int first = isMirrored(all, 0) ? 0 : isMirrored(all, 1) ? 1 : rows;
        plain = new ComplexTable(first, all.columns(), all::get);
        mirrored = new ComplexTable((rows - first + 1) / 2, all.columns(), (row, k) -> all.get(first + row, k));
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
                                <= SAME * all.energy(row));
    }

    /** Writes one matrix of {@code out} for each row of the weights, from {@code outIndex} on. */
    public void apply(ComplexBatch in, ComplexBatch out, int outIndex) {
        // This also checks the shapes, even for no rows.
        Rows.combine(plain, 0, plain.rows(), in, out, outIndex);
        if (mirrored.rows() > 0) {
            Kernels.ROW.combineMirrored(mirrored, in, out, outIndex + plain.rows(), outIndex + rows - 1);
        }
    }
}
