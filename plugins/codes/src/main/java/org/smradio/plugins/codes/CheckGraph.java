package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The checks of an LDPC code in groups, each of which the kernels update at once. A vector of 512 bits holds the lanes of
 * two checks. In a quasi-cyclic code nearly every check is followed by one on the very next bits, so those two are a group.
 *
 * @param span the shorts of one edge: the lanes of one check, or of two
 * @param starts group g has the edges {@code starts[g]} to {@code starts[g + 1] − 1}
 * @param places for each edge, the offset of its first bit in the beliefs, which are {@code [bit][lane]}
 * @param masks for each group, where its mask starts in {@link #MASKS}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CheckGraph(int span, int[] starts, int[] places, int[] masks) {
    /**
     * All ones in the lanes of a group's own checks. An unpaired check reads past its bits, and must not change them.
     */
    static final short[] MASKS = new short[3 * LANES];

    static {
        Arrays.fill(MASKS, 0, 2 * LANES, (short) -1);
    }

    /** Updating the groups in turn gives the same beliefs as updating the checks in turn. */
    static CheckGraph of(int[][] checks, int span) {
        List<int[]> groups = new ArrayList<>();
        IntStream.Builder masks = IntStream.builder();
        int next = 0;
        while (next < checks.length) {
            boolean two = span > LANES && next + 1 < checks.length && arePair(checks[next], checks[next + 1]);
            groups.add(checks[next]);
            masks.add(two ? 0 : LANES);
            next += two ? 2 : 1;
        }
        int[] starts = new int[groups.size() + 1];
        for (int group = 0; group < groups.size(); group++) {
            starts[group + 1] = starts[group] + groups.get(group).length;
        }
        int[] places = groups.stream()
                .flatMapToInt(IntStream::of)
                .map(bit -> bit * LANES)
                .toArray();
        return new CheckGraph(span, starts, places, masks.build().toArray());
    }

    private static boolean arePair(int[] first, int[] second) {
        return Arrays.equals(IntStream.of(first).map(bit -> bit + 1).toArray(), second)
                && IntStream.concat(IntStream.of(first), IntStream.of(second))
                                .distinct()
                                .count()
                        == 2L * first.length;
    }

    int groups() {
        return masks.length;
    }

    /** The posterior LLRs, with room for what an unpaired check reads past the last bit. */
    short[] newBeliefs(int bits) {
        return new short[(bits - 1) * LANES + span];
    }

    /** {@code [edge][span]}. */
    short[] newMessages() {
        return new short[places.length * span];
    }
}
