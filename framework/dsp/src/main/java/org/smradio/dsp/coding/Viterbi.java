package org.smradio.dsp.coding;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.ViterbiKernels.BRANCHES;
import static org.smradio.dsp.kernels.ViterbiKernels.LLR_BITS;
import static org.smradio.dsp.kernels.ViterbiKernels.MEMORY;
import static org.smradio.dsp.kernels.ViterbiKernels.STATES;
import static org.smradio.dsp.kernels.ViterbiKernels.SURVIVORS;

import java.util.Arrays;
import org.smradio.dsp.kernels.Kernels;
import org.smradio.dsp.kernels.ViterbiKernels;

/**
 * Decodes {@link ConvolutionalCode} in blocks of six steps. It keeps every block's survivors, and traces back once, from the end
 * of the word.
 */
final class Viterbi {
    static final int PUNCTURED = -1;

    /** The metric of a state that no path has reached. Six steps of twelve LLRs can close a gap of 24 of them at most. */
    private static final int UNREACHED = 25 << (LLR_BITS + MEMORY);

    /** An LLR is coarse if it has fewer bits than this. At most one in {@link #COARSE_ONE_IN} may be. */
    private static final int FINE_BITS = 4;

    private static final int COARSE_ONE_IN = 8;

    /** Below 2 to this power, a scale would overflow. */
    private static final int LEAST_EXPONENT = LLR_BITS + Float.MIN_EXPONENT;

    private static final float[] UNKNOWN = new float[LANES];

    private final int[] placesA;
    private final int[] placesB;
    private final int[] survivors;
    private final int[] branches = new int[MEMORY * BRANCHES];
    private final int[] metrics = new int[STATES * LANES];
    private final int[] spare = new int[STATES * LANES];

    /** For each lane: LLRs are clipped at 2 to this power, whose raw bits and scale follow. */
    private final int[] exponents = new int[LANES];

    private final int[] clips = new int[LANES];
    private final float[] scales = new float[LANES];
    private final int[] limits = new int[LANES];
    private final int[] coarse = new int[LANES];
    private final int[] states = new int[LANES];

    /** For each step, the offsets of its two LLRs, or {@link #PUNCTURED}. */
    Viterbi(int[] placesA, int[] placesB) {
        this.placesA = placesA;
        this.placesB = placesB;
        survivors = new int[Math.multiplyExact(placesA.length / MEMORY, SURVIVORS)];
    }

    void decode(float[] llrs, boolean endsAtZero, byte[] bits, int count) {
        chooseScales(llrs);
        int first = placesA.length % MEMORY;
        start(llrs, first);
        for (int step = first; step < placesA.length; step += MEMORY) {
            price(llrs, step, MEMORY);
            Kernels.VITERBI.advanceTwice(metrics, branches, 0, spare);
            Kernels.VITERBI.advanceTwice(spare, branches, 2 * BRANCHES, metrics);
            Kernels.VITERBI.advanceTwice(metrics, branches, 4 * BRANCHES, spare);
            Kernels.VITERBI.endBlock(spare, metrics, survivors, step / MEMORY * SURVIVORS);
        }
        for (int lane = 0; lane < LANES; lane++) {
            states[lane] = endsAtZero ? 0 : best(lane);
        }
        traceBack(bits, count);
    }

    /** Clips nothing, unless some LLRs are so large that many others would be coarse beside them. */
    private void chooseScales(float[] llrs) {
        Kernels.VITERBI.findLargest(llrs, clips);
        for (int lane = 0; lane < LANES; lane++) {
            int above = Math.getExponent(Float.intBitsToFloat(clips[lane])) + 1;
            exponents[lane] = Math.max(LEAST_EXPONENT, Math.min(Float.MAX_EXPONENT, above));
        }
        for (boolean lowered = true; lowered; ) {
            for (int lane = 0; lane < LANES; lane++) {
                clips[lane] = Float.floatToRawIntBits(Math.scalb(1f, exponents[lane]));
                scales[lane] = Math.scalb(1f, LLR_BITS - exponents[lane]);
                limits[lane] = Float.floatToRawIntBits((1 << FINE_BITS) / scales[lane]);
            }
            Kernels.VITERBI.countBelow(llrs, limits, coarse);
            lowered = false;
            for (int lane = 0; lane < LANES; lane++) {
                if (coarse[lane] * COARSE_ONE_IN > llrs.length / LANES && exponents[lane] > LEAST_EXPONENT) {
                    exponents[lane] = Math.max(LEAST_EXPONENT, exponents[lane] - FINE_BITS);
                    lowered = true;
                }
            }
        }
    }

    /** Takes the steps before the first whole block. From state 0, each state has one path at most. */
    private void start(float[] llrs, int steps) {
        price(llrs, 0, steps);
        Arrays.fill(metrics, 0, LANES, 0);
        for (int step = 0; step < steps; step++) {
            for (int state = (2 << step) - 1; state >= 0; state--) {
                int branch = step * BRANCHES + (ViterbiKernels.label(state / 2) ^ 3 * (state % 2)) * LANES;
                for (int lane = 0; lane < LANES; lane++) {
                    metrics[state * LANES + lane] = metrics[state / 2 * LANES + lane] + branches[branch + lane];
                }
            }
        }
        for (int at = metrics.length - 1; at >= 0; at--) {
            int state = at / LANES;
            metrics[at] = (state < 1 << steps ? metrics[at] - metrics[at % LANES] : UNREACHED) + state;
        }
    }

    private void price(float[] llrs, int first, int steps) {
        for (int step = 0; step < steps; step++) {
            int a = placesA[first + step];
            int b = placesB[first + step];
            Kernels.VITERBI.price(
                    a == PUNCTURED ? UNKNOWN : llrs,
                    Math.max(a, 0),
                    b == PUNCTURED ? UNKNOWN : llrs,
                    Math.max(b, 0),
                    clips,
                    scales,
                    branches,
                    step * BRANCHES);
        }
    }

    private int best(int lane) {
        int best = 0;
        for (int state = 1; state < STATES; state++) {
            if (metrics[state * LANES + lane] < metrics[best * LANES + lane]) {
                best = state;
            }
        }
        return best;
    }

    /** The state at the end of a block is the block's inputs. Eight lanes go at once, one in each byte of a long. */
    private void traceBack(byte[] bits, int count) {
        for (int end = placesA.length; end > 0; end -= MEMORY) {
            for (int first = 0; first < LANES; first += Long.BYTES) {
                long inputs = 0;
                for (int lane = first + Long.BYTES - 1; lane >= first; lane--) {
                    int state = states[lane];
                    inputs = inputs << Byte.SIZE | state;
                    if (end >= MEMORY) {
                        int four = survivors[(end / MEMORY - 1) * SURVIVORS + (state >> 2) * LANES + lane];
                        states[lane] = (four >>> ((state & 3) * Byte.SIZE)) & (STATES - 1);
                    }
                }
                for (int step = Math.max(0, end - MEMORY); step < Math.min(end, count); step++) {
                    long eight = (inputs >>> (end - 1 - step)) & ConvolutionalCode.LOW_BITS;
                    ConvolutionalCode.EIGHT.set(bits, step * LANES + first, eight);
                }
            }
        }
    }
}
