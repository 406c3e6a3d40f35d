package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

final class CodewordPlainKernels implements CodewordKernels {
    @Override
    public void accumulate(
            float[] weights,
            int weightsAt,
            float[] terms,
            int termsAt,
            int codewords,
            float[] baseCosts,
            float[] costs,
            int costsAt) {
        for (int codeword = 0; codeword < codewords; codeword++) {
            int at = weightsAt + 3 * codeword;
            for (int lane = 0; lane < LANES; lane++) {
                int to = costsAt + codeword * LANES + lane;
                costs[to] = (baseCosts == null ? costs[to] : baseCosts[lane])
                        + weights[at] * terms[termsAt + lane]
                        + weights[at + 1] * terms[termsAt + LANES + lane]
                        + weights[at + 2] * terms[termsAt + 2 * LANES + lane];
            }
        }
    }

    @Override
    public void keepLeast(float[] costs, int codewords, int firstLabel, float[] bestCosts, int[] bestLabels) {
        for (int codeword = 0; codeword < codewords; codeword++) {
            for (int lane = 0; lane < LANES; lane++) {
                float cost = costs[codeword * LANES + lane];
                if (cost < bestCosts[lane]) {
                    bestCosts[lane] = cost;
                    bestLabels[lane] = firstLabel + codeword;
                }
            }
        }
    }
}
