package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.kernels.DftPass;
import org.smradio.dsp.kernels.Kernels;

/**
 * A mixed-radix transform, by decimation in frequency. A pass of radix r splits a block into r shorter ones, each of which
 * holds the bins of one residue class. Blocks are finished depth first, so all but the first passes stay in the cache.
 */
final class MixedRadixDft implements Dft {
    /** Past this prime, {@link BluesteinDft} is faster. */
    private static final int LARGEST_RADIX = 61;

    private final DftPass[] passes;

    /** For each pass that does not write the result, the blocks that it last gave. Each has a spare entry, or all would share the same cache sets. */
    private final ComplexBatch[] blocks;

    private final int size;
    private final int stride;

    MixedRadixDft(ComplexBatch shape, int sign) {
        size = shape.count();
        stride = shape.stride();
        List<Integer> radices = radices(size);
        passes = new DftPass[radices.size()];
        blocks = new ComplexBatch[passes.length > 1 ? passes.length - 1 : passes.length];
        int[] residues = {0};
        for (int pass = 0; pass < passes.length; pass++) {
            int radix = radices.get(pass);
            int[] before = residues;
            passes[pass] = new DftPass(radix, sign, before.length, block -> before[block]);
            residues = IntStream.range(0, before.length * radix)
                    .map(block -> before[block / radix] + before.length * (block % radix))
                    .toArray();
            if (pass < blocks.length) {
                blocks[pass] = new ComplexBatch(radix, size / residues.length * (stride / LANES) + 1);
            }
        }
    }

    static boolean suits(int size) {
        return radices(size).stream().allMatch(radix -> radix <= LARGEST_RADIX);
    }

    /** As few passes as can be, since their stores set the pace. The powers of two go last, where the runs are short. */
    private static List<Integer> radices(int size) {
        List<Integer> radices = new ArrayList<>();
        int twos = Integer.numberOfTrailingZeros(size);
        while (twos > 0) {
            int taken = twos == 4 ? 2 : Math.min(twos, 3);
            radices.add(0, 1 << taken);
            twos -= taken;
        }
        for (int radix = 3, rest = size / Integer.lowestOneBit(size); rest > 1; radix += 2) {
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
            split(0, 0, 0, 1, in, in.offset(first), out);
        }
    }

    /**
     * Takes the block at {@code at} through this pass and all later ones.
     *
     * @param block its number in this pass. Its bins are those congruent to the residue
     */
    private void split(int pass, int block, int residue, int modulus, ComplexBatch in, int at, ComplexBatch out) {
        ComplexBatch parts = blocks[pass];
        int radix = parts.count();
        int step = modulus * stride;
        // Even a single pass does not write to out, which may be its input.
        Kernels.ROW.butterflies(passes[pass], block, 1, in, at, 0, parts, 0, 0, parts.stride(), parts.stride() - LANES);
        if (pass + 2 == passes.length) {
            Kernels.ROW.butterflies(
                    passes[pass + 1],
                    block * radix,
                    radix,
                    parts,
                    0,
                    parts.stride(),
                    out,
                    residue * stride,
                    step,
                    radix * step,
                    stride);
            return;
        }
        for (int part = 0; part < radix; part++) {
            if (passes.length == 1) {
                Rows.scale(parts, parts.offset(part), 1, 0, out, part * stride, stride);
            } else {
                split(
                        pass + 1,
                        block * radix + part,
                        residue + modulus * part,
                        modulus * radix,
                        parts,
                        parts.offset(part),
                        out);
            }
        }
    }
}
