package org.smradio.dsp;

import java.util.ArrayList;
import java.util.List;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.kernels.Kernels;

/**
 * A mixed-radix transform that sorts itself (Stockham). A pass of radix r is many r×r products whose weights already
 * hold the twiddles and the scale, so one kernel serves every radix.
 */
final class StockhamDft implements Dft {
    /** Past this prime, {@link BluesteinDft} is faster. */
    private static final int LARGEST_RADIX = 61;

    /** For each pass, {@code [butterfly·radix + output][input]}. */
    private final ComplexTable[] passes;

    private final ComplexBatch[] scratch;

    StockhamDft(ComplexBatch shape, int sign) {
        List<Integer> radices = radices(shape.count());
        passes = new ComplexTable[radices.size()];
        int remaining = shape.count();
        for (int pass = 0; pass < passes.length; pass++) {
            int radix = radices.get(pass);
            int size = remaining;
            passes[pass] = new ComplexTable(size, radix, (row, input) -> {
                int butterfly = row / radix;
                int output = row % radix;
                double turns = (double) input * output / radix + (double) butterfly * output / size;
                return Complex.polar(1 / Math.sqrt(radix), sign * 2 * Math.PI * turns);
            });
            remaining /= radix;
        }
        scratch = new ComplexBatch[] {shape.newLike(), shape.newLike()};
    }

    static boolean suits(int size) {
        return radices(size).stream().allMatch(radix -> radix <= LARGEST_RADIX);
    }

    /** Work grows with the sum of the radices, and each pass costs about two more, so 4 and 6 beat their factors. */
    private static List<Integer> radices(int size) {
        List<Integer> radices = new ArrayList<>();
        int rest = size;
        for (int radix : new int[] {6, 4}) {
            for (; rest % radix == 0; rest /= radix) {
                radices.add(radix);
            }
        }
        for (int radix = 2; rest > 1; radix++) {
            for (; rest % radix == 0; rest /= radix) {
                radices.add(radix);
            }
        }
        return radices;
    }

    @Override
    public void apply(ComplexBatch in, ComplexBatch out) {
        ComplexBatch shape = scratch[0];
        if (in.count() != shape.count() || in.stride() != shape.stride() || out.re().length != in.re().length) {
            throw new IllegalArgumentException("A transform for " + shape + " got " + in + " and " + out);
        }
        ComplexBatch from = in;
        int run = in.stride();
        for (int pass = 0; pass < passes.length; pass++) {
            boolean last = pass == passes.length - 1 && from != out;
            ComplexBatch to = last ? out : scratch[pass % 2];
            int radix = passes[pass].columns();
            int butterflies = passes[pass].rows() / radix;
            for (int p = 0; p < butterflies; p++) {
                if (radix == 4) {
                    Kernels.ROW.butterfly(
                            passes[pass], p * radix, from, p * run, butterflies * run, to, p * radix * run, run);
                } else {
                    Kernels.ROW.combine(
                            passes[pass], p * radix, radix, from, p * run, butterflies * run, to, p * radix * run, run);
                }
            }
            from = to;
            run *= radix;
        }
        if (from != out) {
            out.copyFrom(from);
        }
    }
}
