package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;

final class LdpcPlainKernels implements LdpcKernels {
    @Override
    public void sumMagnitudes(float[] llrs, int count, float[] gains, float[] sums) {
        Arrays.fill(sums, 0);
        for (int i = 0; i < count * LANES; i++) {
            sums[i % LANES] += Math.min(Math.max(Math.abs(llrs[i] * gains[i % LANES]), UNINFORMATIVE_LLR), CERTAIN_LLR);
        }
    }

    @Override
    public void round(float[] llrs, int count, float[] gains, float[] rounded) {
        for (int i = 0; i < count * LANES; i++) {
            rounded[i] = Math.min(Math.max(llrs[i] * gains[i % LANES] * UNIT, -MAX_INPUT), MAX_INPUT) + ROUNDER;
        }
    }

    @Override
    public int span() {
        return LANES;
    }

    @Override
    public void update(CheckGraph graph, int from, int to, short[] beliefs, short[] messages) {
        int[] starts = graph.starts();
        for (int check = from; check < to; check++) {
            for (int lane = 0; lane < LANES; lane++) {
                updateLane(starts[check], starts[check + 1], lane, graph.places(), beliefs, messages);
            }
        }
    }

    private static void updateLane(int first, int end, int lane, int[] places, short[] beliefs, short[] messages) {
        int m1 = MAX_MESSAGE;
        int m2 = MAX_MESSAGE;
        int m3 = MAX_MESSAGE;
        int parity = 0;
        for (int edge = first; edge < end; edge++) {
            int in = beliefs[places[edge] + lane] - messages[edge * LANES + lane];
            parity ^= in;
            m3 = Math.min(m3, Math.max(m2, Math.abs(in)));
            m2 = Math.min(m2, Math.max(m1, Math.abs(in)));
            m1 = Math.min(m1, Math.abs(in));
        }
        int toWeakest = boxPlus(m2, m3);
        int toOthers = boxPlus(m1, toWeakest);
        for (int edge = first; edge < end; edge++) {
            int in = beliefs[places[edge] + lane] - messages[edge * LANES + lane];
            int flip = (in ^ parity) >> 31;
            int out = ((Math.abs(in) == m1 ? toWeakest : toOthers) ^ flip) - flip;
            messages[edge * LANES + lane] = (short) out;
            beliefs[places[edge] + lane] = (short) (in + out);
        }
    }

    private static int boxPlus(int a, int b) {
        return Math.max(Math.min((a + b) / 2 - OFFSET, a), 0);
    }

    @Override
    public void verify(CheckGraph graph, int from, int to, short[] beliefs, short[] failed) {
        int[] starts = graph.starts();
        int[] places = graph.places();
        for (int check = from; check < to; check++) {
            for (int lane = 0; lane < LANES; lane++) {
                int parity = 0;
                for (int edge = starts[check]; edge < starts[check + 1]; edge++) {
                    parity ^= beliefs[places[edge] + lane];
                }
                failed[lane] = (short) (failed[lane] | parity);
            }
        }
    }

    @Override
    public void addMessages(CheckGraph graph, short[] messages, short[] beliefs) {
        for (int at = 0; at < messages.length; at++) {
            beliefs[graph.places()[at / LANES] + at % LANES] += messages[at];
        }
    }

    @Override
    public void copy(short[] beliefs, short[] mask, short[] results, int count) {
        for (int at = 0; at < count; at++) {
            results[at] = mask[at % LANES] == 0 ? results[at] : beliefs[at];
        }
    }
}
