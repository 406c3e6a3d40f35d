package org.smradio.plugins.codes;

import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Chooses a default codeword that leaves as little of its lanes empty as it can. */
final class CodewordSize {
    /** The longest default over the shortest. Above 2, so that every length of lane has a candidate. */
    private static final double SPAN = 2.4;

    private CodewordSize() {}

    /**
     * The k whose codeword best fills whole lanes, or an equal share of a long lane.
     *
     * @param shortest the least room for a codeword, in coded bits
     * @param largestK the largest k whose codeword fits a number of coded bits
     * @param codedBits n for a k
     */
    static int fill(int bitsPerLane, int shortest, IntUnaryOperator largestK, IntUnaryOperator codedBits) {
        return rooms(bitsPerLane, shortest, (int) (SPAN * shortest))
                .map(largestK)
                .boxed()
                .min(Comparator.comparingInt(k -> waste(bitsPerLane, codedBits.applyAsInt(k))))
                .orElseThrow();
    }

    private static IntStream rooms(int lane, int shortest, int longest) {
        return lane <= longest
                ? IntStream.rangeClosed((shortest - 1) / lane + 1, longest / lane)
                        .map(lanes -> lanes * lane)
                : IntStream.rangeClosed((lane - 1) / longest + 1, lane / shortest)
                        .map(words -> lane / words);
    }

    private static int waste(int lane, int n) {
        return n < lane ? lane % n : Math.floorMod(-n, lane);
    }
}
