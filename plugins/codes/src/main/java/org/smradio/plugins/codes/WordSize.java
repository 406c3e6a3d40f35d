package org.smradio.plugins.codes;

import java.util.function.IntUnaryOperator;

/** Chooses a default codeword that leaves as little of its last lane empty as it can. */
final class WordSize {
    private WordSize() {}

    /**
     * The k whose codeword fills whole lanes best. It takes the fewest lanes that hold {@code shortest} coded bits, or
     * up to about twice that many bits where the fit is better.
     *
     * @param largestK the largest k whose codeword fits a number of coded bits
     * @param codedBits n for a k
     */
    static int fill(int bitsPerLane, int shortest, IntUnaryOperator largestK, IntUnaryOperator codedBits) {
        int first = ((shortest - 1) / bitsPerLane + 1) * bitsPerLane;
        int best = 0;
        int leastWaste = Integer.MAX_VALUE;
        for (int room = first; room <= Math.max(first, 2.4 * shortest); room += bitsPerLane) {
            int k = largestK.applyAsInt(room);
            int waste = Math.floorMod(-codedBits.applyAsInt(k), bitsPerLane);
            if (waste < leastWaste) {
                best = k;
                leastWaste = waste;
            }
        }
        return best;
    }
}
