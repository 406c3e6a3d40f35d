package org.smradio.dsp.coding;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.ViterbiKernels.STATES;

import java.util.Arrays;
import org.smradio.dsp.kernels.Kernels;

/** Decodes {@link ConvolutionalCode}. It keeps every choice and traces back once, from the end of the word. */
final class Viterbi {
    static final int PUNCTURED = -1;

    /** Steps between two subtractions of the least cost, which keep the precision on long words. */
    private static final int REBASE_PERIOD = 2048;

    private static final float[] UNKNOWN = new float[LANES];

    private final int[] placesA;
    private final int[] placesB;
    private final int[] choices;
    private final float[] branches = new float[8 * LANES];
    private final int[] states = new int[LANES];
    private float[] costs = new float[STATES * LANES];
    private float[] spare = new float[STATES * LANES];

    /** For each step, the offsets of its two LLRs, or {@link #PUNCTURED}. */
    Viterbi(int[] placesA, int[] placesB) {
        this.placesA = placesA;
        this.placesB = placesB;
        choices = new int[Math.multiplyExact(placesA.length, 2 * LANES)];
    }

    void decode(float[] llrs, boolean endsAtZero, byte[] bits, int count) {
        Arrays.fill(costs, 0, LANES, 0);
        Arrays.fill(costs, LANES, costs.length, Float.POSITIVE_INFINITY);
        for (int step = 0; step < placesA.length; step++) {
            advance(llrs, step);
            if ((step + 1) % REBASE_PERIOD == 0) {
                rebase();
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            states[lane] = endsAtZero ? 0 : cheapest(lane);
        }
        Kernels.VITERBI.traceBack(choices, states);
        for (int at = 0; at < count * LANES; at += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                bits[at + lane] = (byte) (choices[2 * at + lane] & 1);
            }
        }
    }

    private void advance(float[] llrs, int step) {
        int a = placesA[step];
        int b = placesB[step];
        Kernels.VITERBI.price(
                a == PUNCTURED ? UNKNOWN : llrs,
                Math.max(a, 0),
                b == PUNCTURED ? UNKNOWN : llrs,
                Math.max(b, 0),
                branches);
        float[] before = costs;
        costs = spare;
        spare = before;
        Kernels.VITERBI.advance(before, branches, costs, choices, 2 * step * LANES);
    }

    private void rebase() {
        for (int lane = 0; lane < LANES; lane++) {
            float least = costs[cheapest(lane) * LANES + lane];
            for (int i = lane; i < costs.length; i += LANES) {
                costs[i] -= least;
            }
        }
    }

    private int cheapest(int lane) {
        int best = 0;
        for (int state = 1; state < STATES; state++) {
            if (costs[state * LANES + lane] < costs[best * LANES + lane]) {
                best = state;
            }
        }
        return best;
    }
}
