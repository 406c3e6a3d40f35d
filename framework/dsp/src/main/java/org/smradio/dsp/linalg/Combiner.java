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
    private final boolean mirrored;

    /** Only the first ⌈rows/2⌉ rows if they are mirrored. */
    private final ComplexTable weights;

    public Combiner(ComplexTable all) {
        rows = all.rows();
        mirrored = rows > 2
                && IntStream.range(0, (rows + 1) / 2)
                        .allMatch(row -> IntStream.range(0, all.columns())
                                        .mapToDouble(k -> all.get(row, k)
                                                .minus(all.get(rows - 1 - row, k)
                                                        .conjugate())
                                                .power())
                                        .sum()
                                <= SAME * all.energy(row));
        weights = mirrored ? new ComplexTable((rows + 1) / 2, all.columns(), all::get) : all;
    }

    /** Writes one matrix of {@code out} for each row of the weights, from {@code outIndex} on. */
    public void apply(ComplexBatch in, ComplexBatch out, int outIndex) {
        if (mirrored && in.count() == weights.columns() && in.stride() == out.stride()) {
            Kernels.ROW.combineMirrored(weights, in, out, outIndex, outIndex + rows - 1);
        } else {
            Rows.combine(weights, 0, rows, in, out, outIndex);
        }
    }
}
