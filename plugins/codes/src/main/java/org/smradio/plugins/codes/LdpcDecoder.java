package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;

/**
 * Layered belief propagation for a systematic LDPC code: min-sum, corrected with the next two minima. A lane's result
 * is taken when it first meets all checks, so it depends neither on the other lanes nor on the processor.
 */
final class LdpcDecoder {
    /**
     * Groups of checks for each call of a kernel. Short calls are compiled sooner, and let a syndrome check end early.
     */
    private static final int RUN = 32;

    private static final int CHUNK = 256;
    private static final int ALL_LANES = (1 << LANES) - 1;

    private final int informationBits;
    private final int punctured;
    private final int iterations;
    private final CheckGraph graph;
    private final short[] beliefs;
    private final short[] messages;
    private final short[] failed = new short[LdpcKernels.INSTANCE.span()];
    private final LlrQuantizer quantizer;
    private int passes;

    /**
     * Builds a decoder for words that start with their information bits.
     *
     * @param checks the bits of each check, in the order of their updates. No bit is in more than 31 checks
     * @param punctured how many bits at the start of the word are not sent
     * @param sent how many bits after those have an LLR
     * @param iterations the most passes over all checks in one try
     */
    LdpcDecoder(int[][] checks, int informationBits, int punctured, int sent, int iterations) {
        this.informationBits = informationBits;
        this.punctured = punctured;
        this.iterations = iterations;
        graph = CheckGraph.of(checks, LdpcKernels.INSTANCE.span());
        int[] checked = Arrays.stream(checks).flatMapToInt(IntStream::of).toArray();
        int bits = Math.max(punctured + sent, IntStream.of(checked).max().orElse(0) + 1);
        requireSparse(checked, bits);
        beliefs = graph.newBeliefs(bits);
        messages = graph.newMessages();
        quantizer = new LlrQuantizer(sent, (double) informationBits / sent);
    }

    private static void requireSparse(int[] checked, int bits) {
        int[] degrees = new int[bits];
        for (int bit : checked) {
            if (++degrees[bit] > LdpcKernels.MAX_CHECKS) {
                throw new IllegalArgumentException(
                        "Bit " + bit + " is in more than " + LdpcKernels.MAX_CHECKS + " checks");
            }
        }
    }

    /**
     * Decodes a batch. A word that fails although its LLRs are large gets a second try with those scaled down.
     *
     * @return the passes over all checks that it took
     */
    int decode(LlrBatch llrs, BitBatch information) {
        passes = 0;
        int confident = quantizer.scaleUp(llrs.values());
        int again = confident & propagate(llrs, ALL_LANES, information);
        if (again != 0) {
            quantizer.scaleToThreshold(llrs.values());
            propagate(llrs, again, information);
        }
        return passes;
    }

    /** Decodes the lanes of a bit mask, and returns the mask of those that still fail a parity check at the end. */
    private int propagate(LlrBatch llrs, int lanes, BitBatch information) {
        Arrays.fill(beliefs, (short) 0);
        Arrays.fill(messages, (short) 0);
        quantizer.quantize(llrs.values(), beliefs, punctured * LANES);
        int open = lanes;
        for (int pass = 0; pass < iterations && open != 0; pass++, passes++) {
            for (int from = 0; from < graph.groups(); from += RUN) {
                LdpcKernels.INSTANCE.update(graph, from, Math.min(from + RUN, graph.groups()), beliefs, messages);
            }
            int stillOpen = failing(open);
            decide(open & ~stillOpen, information.bits());
            open = stillOpen;
        }
        decide(open, information.bits());
        return open;
    }

    /** The mask of the given lanes that fail a parity check. */
    private int failing(int lanes) {
        Arrays.fill(failed, (short) 0);
        int found = 0;
        for (int from = 0; from < graph.groups() && found != lanes; from += RUN) {
            LdpcKernels.INSTANCE.verify(graph, from, Math.min(from + RUN, graph.groups()), beliefs, failed);
            for (int at = 0; at < failed.length; at++) {
                found |= (failed[at] >>> 31 << at % LANES) & lanes;
            }
        }
        return found;
    }

    /** Makes hard decisions chunk by chunk, so that each lane finds the beliefs in the first-level cache. */
    private void decide(int lanes, byte[] bits) {
        for (int from = 0; from < informationBits; from += CHUNK) {
            int end = Math.min(from + CHUNK, informationBits);
            for (int rest = lanes; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                for (int bit = from; bit < end; bit++) {
                    bits[bit * LANES + lane] = (byte) (beliefs[bit * LANES + lane] >>> 31);
                }
            }
        }
    }
}
