package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.List;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.kernels.Kernels;

/**
 * A mixed-radix transform, by decimation in frequency. A pass of radix r splits a block into r shorter ones, each of which
 * holds the bins of one residue class. It is an r×r product whose weights already hold the twiddles and the scale, so one
 * kernel can serve any radix. Blocks are finished depth first, so all but the first passes stay in the cache.
 */
final class MixedRadixDft implements Dft {
    /** Past this prime, {@link BluesteinDft} is faster. */
    private static final int LARGEST_RADIX = 61;

    /** For each pass, {@code [residue of the block·radix + output][input]}. */
    private final ComplexTable[] passes;

    /** For each pass, the blocks that it last gave. Each has a spare entry, or all would share the same cache sets. */
    private final ComplexBatch[] blocks;

    private final int size;
    private final int stride;

    MixedRadixDft(ComplexBatch shape, int sign) {
        size = shape.count();
        stride = shape.stride();
        List<Integer> radices = radices(size);
        passes = new ComplexTable[radices.size()];
        blocks = new ComplexBatch[radices.size()];
        for (int pass = 0, done = 1; pass < passes.length; pass++) {
            int radix = radices.get(pass);
            int modulus = done;
            done *= radix;
            passes[pass] = new ComplexTable(done, radix, (row, input) -> {
                double residue = row / radix + modulus * (row % radix);
                return Complex.polar(1 / Math.sqrt(radix), sign * 2 * Math.PI * residue * input / (modulus * radix));
            });
            blocks[pass] = new ComplexBatch(radix, size / done * (stride / LANES) + 1);
        }
    }

    static boolean suits(int size) {
        return radices(size).stream().allMatch(radix -> radix <= LARGEST_RADIX);
    }

    /** Radix 4 costs least for what it does, and goes last, where the runs are short. */
    private static List<Integer> radices(int size) {
        List<Integer> radices = new ArrayList<>();
        int rest = size;
        for (; rest % 4 == 0; rest /= 4) {
            radices.add(4);
        }
        for (int radix = 2; rest > 1; radix++) {
            for (; rest % radix == 0; rest /= radix) {
                radices.add(0, radix);
            }
        }
        return radices;
    }

    @Override
    public void apply(ComplexBatch in, int first, ComplexBatch out) {
        if (first + size > in.count() || in.stride() != stride || out.re().length != size * stride) {
            throw new IllegalArgumentException("A transform of size " + size + " got " + in + " and " + out);
        }
        if (passes.length == 0) {
            out.copyFrom(in, first, 0, 1);
        } else {
            split(0, 0, in, in.offset(first), out);
        }
    }

    /** Takes the block at {@code at} through this pass and all later ones. Its bins are those congruent to the residue. */
    private void split(int pass, int residue, ComplexBatch in, int at, ComplexBatch out) {
        ComplexTable weights = passes[pass];
        ComplexBatch parts = blocks[pass];
        int radix = weights.columns();
        int modulus = weights.rows() / radix;
        int length = parts.stride() - LANES;
        // The first pass must not write to out, which may be its input.
        boolean last = pass > 0 && pass == passes.length - 1;
        ComplexBatch to = last ? out : parts;
        int toAt = last ? residue * stride : 0;
        int toStep = last ? modulus * stride : parts.stride();
        Kernels.ROW.butterfly(weights, residue * radix, in, at, to, toAt, toStep, length);
        for (int part = 0; part < radix && !last; part++) {
            if (passes.length == 1) {
                Rows.scale(parts, parts.offset(part), 1, 0, out, part * stride, stride);
            } else {
                split(pass + 1, residue + modulus * part, parts, parts.offset(part), out);
            }
        }
    }
}
