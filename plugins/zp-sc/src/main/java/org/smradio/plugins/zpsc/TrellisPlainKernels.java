package org.smradio.plugins.zpsc;

import static org.smradio.api.signal.Batches.LANES;

final class TrellisPlainKernels implements TrellisKernels {
    @Override
    public void branch(float[] costs, int at, int count, float[] steps, int stepsAt, int choices) {
        for (int path = count - 1; path >= 0; path--) {
            for (int choice = choices - 1; choice >= 0; choice--) {
                int to = at + (path * choices + choice) * LANES;
                for (int lane = 0; lane < LANES; lane++) {
                    costs[to + lane] = costs[at + path * LANES + lane] + steps[stepsAt + choice * LANES + lane];
                }
            }
        }
    }

    @Override
    public void merge(
            float[] before,
            float[] steps,
            int stepsAt,
            int choiceBits,
            float[] costs,
            int at,
            int count,
            int[] winners,
            int winnersAt) {
        for (int path = 0; path < count; path++) {
            for (int lane = 0; lane < LANES; lane++) {
                float best = Float.POSITIVE_INFINITY;
                int winner = 0;
                for (int choice = 0; choice < 1 << choiceBits; choice++) {
                    float cost = before[((path << choiceBits) + choice) * LANES + lane]
                            + steps[stepsAt + choice * LANES + lane];
                    if (cost < best) {
                        best = cost;
                        winner = choice;
                    }
                }
                int own = path * LANES + lane;
                costs[at + own] += best;
                winners[winnersAt + own] = (winners[winnersAt + own] << choiceBits) | winner;
            }
        }
    }
}
