package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;

/**
 * Layered belief propagation for a systematic LDPC code: min-sum, corrected with the next two minima. A lane's result
 * is taken when it first meets all checks, so it depends neither on the other lanes nor on the processor.
 */
@Internal
public final class LdpcDecoder {
    /** Checks for each call of a kernel. Short calls get compiled sooner, and let a failed verification end early. */
    private static final int RUN = 32;

    private static final int PIECE = 256;
    private static final int ALL_LANES = (1 << LANES) - 1;

    private final int informationBits;
    private final int punctured;
    private final int iterations;
    private final int checkCount;
    private final int[] starts;
    private final int[] places;
    private final short[] beliefs;
    private final short[] messages;
    private final short[] failed = new short[LANES];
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
    public LdpcDecoder(int[][] checks, int informationBits, int punctured, int sent, int iterations) {
        this.informationBits = informationBits;
        this.punctured = punctured;
        this.iterations = iterations;
        checkCount = checks.length;
        starts = new int[checkCount + 1];
        for (int check = 0; check < checkCount; check++) {
            starts[check + 1] = starts[check] + checks[check].length;
        }
        places = Arrays.stream(checks)
                .flatMapToInt(IntStream::of)
                .map(bit -> bit * LANES)
                .toArray();
        int bits = Math.max(punctured + sent, IntStream.of(places).max().orElse(0) / LANES + 1);
        requireSparse(bits);
        beliefs = new short[bits * LANES];
        messages = new short[places.length * LANES];
        quantizer = new LlrQuantizer(sent, (double) informationBits / sent);
    }

    private void requireSparse(int bits) {
        int[] degrees = new int[bits];
        for (int place : places) {
            if (++degrees[place / LANES] > LdpcKernels.MOST_CHECKS) {
                throw new IllegalArgumentException(
                        "Bit " + place / LANES + " is in more than " + LdpcKernels.MOST_CHECKS + " checks");
            }
        }
    }

    /**
     * Decodes a batch. A word that fails although its LLRs call it easy gets a second try, with those scaled down.
     *
     * @return the passes over all checks that it took
     */
    public int decode(LlrBatch llrs, BitBatch information) {
        passes = 0;
        int confident = quantizer.trust(llrs.values());
        int again = confident & propagate(llrs, ALL_LANES, information);
        if (again != 0) {
            quantizer.doubt(llrs.values());
            propagate(llrs, again, information);
        }
        return passes;
    }

    /** Decides the given lanes, one in each bit, and returns those that break a check to the end. */
    private int propagate(LlrBatch llrs, int lanes, BitBatch information) {
        Arrays.fill(beliefs, (short) 0);
        Arrays.fill(messages, (short) 0);
        quantizer.quantize(llrs.values(), beliefs, punctured * LANES);
        int open = lanes;
        for (int pass = 0; pass < iterations && open != 0; pass++, passes++) {
            for (int from = 0; from < checkCount; from += RUN) {
                Kernels.LDPC.update(starts, from, Math.min(from + RUN, checkCount), places, beliefs, messages);
            }
            int stillOpen = failing(open);
            decide(open & ~stillOpen, information.bits());
            open = stillOpen;
        }
        decide(open, information.bits());
        return open;
    }

    /** Those of the given lanes that break a check. */
    private int failing(int lanes) {
        Arrays.fill(failed, (short) 0);
        int found = 0;
        for (int from = 0; from < checkCount && found != lanes; from += RUN) {
            Kernels.LDPC.verify(starts, from, Math.min(from + RUN, checkCount), places, beliefs, failed);
            for (int lane = 0; lane < LANES; lane++) {
                found |= (failed[lane] >>> 31 << lane) & lanes;
            }
        }
        return found;
    }

    /** Goes piece by piece, so that each lane finds the beliefs in the first-level cache. */
    private void decide(int lanes, byte[] bits) {
        for (int from = 0; from < informationBits; from += PIECE) {
            int end = Math.min(from + PIECE, informationBits);
            for (int rest = lanes; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                for (int bit = from; bit < end; bit++) {
                    bits[bit * LANES + lane] = (byte) (beliefs[bit * LANES + lane] >>> 31);
                }
            }
        }
    }
}
