package org.smradio.plugins.codes;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a decoder knows of an LDPC code.
 *
 * @param checks the bits of each check, in the order of their updates
 * @param information where each information bit lies in the word, in rising order
 * @param punctured how many bits at the start of the word are not sent
 * @param sent how many bits after those have an LLR
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ParityChecks(int[][] checks, int[] information, int punctured, int sent) {
    /** For a word that starts with its k information bits. */
    static ParityChecks systematic(int[][] checks, int k, int punctured, int sent) {
        return new ParityChecks(checks, IntStream.range(0, k).toArray(), punctured, sent);
    }

    /** The length of the word, with the bits that are not sent. */
    int bits() {
        return Math.max(punctured + sent, edges().max().orElse(0) + 1);
    }

    /** The most checks that one bit is in. */
    int largestColumnWeight() {
        int[] weights = new int[bits()];
        edges().forEach(bit -> weights[bit]++);
        return IntStream.of(weights).max().orElseThrow();
    }

    private IntStream edges() {
        return Arrays.stream(checks).flatMapToInt(IntStream::of);
    }
}
