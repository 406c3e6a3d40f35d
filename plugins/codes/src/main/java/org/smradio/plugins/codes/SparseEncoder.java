package org.smradio.plugins.codes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;

/**
 * A systematic encoder for any parity-check matrix, after Richardson and Urbanke. Most checks are put in triangular order, in
 * which each gives one parity bit. The rest, the gap, are solved by Gaussian elimination, which also finds those that are
 * redundant. Parity goes to the last columns where it can, so H = [A | B] with an invertible B sends the information first.
 *
 * <p>It is immutable, so all threads share one.
 */
final class SparseEncoder {
    /** The bits of the dense system: 38 MB, and a few seconds of elimination. */
    private static final long MAX_DENSE_BITS = 300_000_000;

    /** A check that gives a bit once its other bits are known. */
    private record Step(int check, int bit) {}

    /** A parity bit of the gap is the sum of some of the gap's checks, taken with all such bits at 0. */
    private record GapBit(int bit, BitSet checks) {}

    private final int[][] checks;
    private final List<Step> triangle = new ArrayList<>();
    private final int[] gap;
    private final List<GapBit> gapBits = new ArrayList<>();
    private final int[] information;

    /** {@code checks} has the bits of each check, in rising order. */
    SparseEncoder(int[][] checks, int bits) {
        this.checks = checks;
        gap = triangulate(bits);
        BitSet free = new BitSet();
        free.set(0, bits);
        triangle.forEach(step -> free.clear(step.bit()));
        int[] columns = free.stream().toArray();
        if ((long) gap.length * (columns.length + gap.length) > MAX_DENSE_BITS) {
            throw new BadInputException(
                    "the encoder would have to solve %d checks of %d bits as a dense system, which is past its limit."
                            .formatted(gap.length, columns.length),
                    "Use a shorter code, or one whose last columns are nearly triangular.");
        }
        eliminate(denseGap(columns, bits), columns);
        gapBits.forEach(solved -> free.clear(solved.bit()));
        information = free.stream().toArray();
    }

    /** Always takes the check with the fewest unknown bits, and declares all but its last one known. Returns the gap. */
    private int[] triangulate(int bits) {
        int[][] checksOfBit = Alist.transpose(checks, bits);
        int firstParity = Math.max(0, bits - checks.length);
        BitSet unknown = new BitSet();
        unknown.set(firstParity, bits);
        int[] open = new int[checks.length];
        // The number of unknown bits in the high half, and the check in the low one. An entry may be out of date.
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int check = 0; check < checks.length; check++) {
            open[check] = (int) IntStream.of(checks[check]).filter(unknown::get).count();
            queue.add((long) open[check] << Integer.SIZE | check);
        }
        BitSet used = new BitSet();
        while (!queue.isEmpty()) {
            int check = queue.remove().intValue();
            if (open[check] > 0) {
                int[] left = IntStream.of(checks[check]).filter(unknown::get).toArray();
                triangle.add(new Step(check, left[left.length - 1]));
                used.set(check);
                for (int bit : left) {
                    unknown.clear(bit);
                    for (int other : checksOfBit[bit]) {
                        queue.add((long) --open[other] << Integer.SIZE | other);
                    }
                }
            }
        }
        return IntStream.range(0, checks.length)
                .filter(check -> !used.get(check))
                .toArray();
    }

    /** The gap's checks in terms of the free columns, followed by an identity matrix. It substitutes in 64 at a time. */
    private BitSet[] denseGap(int[] columns, int bits) {
        BitSet[] rows = new BitSet[gap.length];
        Arrays.setAll(rows, row -> new BitSet(columns.length + gap.length));
        for (int first = 0; first < gap.length; first += Long.SIZE) {
            long[] rowsOfBit = new long[bits];
            for (int row = first; row < Math.min(gap.length, first + Long.SIZE); row++) {
                flip(rowsOfBit, checks[gap[row]], 1L << (row - first));
                rows[row].set(columns.length + row);
            }
            for (int i = triangle.size() - 1; i >= 0; i--) {
                flip(
                        rowsOfBit,
                        checks[triangle.get(i).check()],
                        rowsOfBit[triangle.get(i).bit()]);
            }
            for (int column = 0; column < columns.length; column++) {
                for (long rest = rowsOfBit[columns[column]]; rest != 0; rest &= rest - 1) {
                    rows[first + Long.numberOfTrailingZeros(rest)].set(column);
                }
            }
        }
        return rows;
    }

    private static void flip(long[] values, int[] places, long mask) {
        for (int place : places) {
            values[place] ^= mask;
        }
    }

    /** Gauss-Jordan, from the last column to the first. */
    private void eliminate(BitSet[] rows, int[] columns) {
        int[] pivots = new int[rows.length];
        int rank = 0;
        for (int column = columns.length - 1; column >= 0 && rank < rows.length; column--) {
            int found = rank;
            while (found < rows.length && !rows[found].get(column)) {
                found++;
            }
            if (found < rows.length) {
                BitSet pivot = rows[found];
                rows[found] = rows[rank];
                rows[rank] = pivot;
                for (int row = 0; row < rows.length; row++) {
                    if (row != rank && rows[row].get(column)) {
                        rows[row].xor(pivot);
                    }
                }
                pivots[rank++] = columns[column];
            }
        }
        for (int row = 0; row < rank; row++) {
            gapBits.add(new GapBit(pivots[row], rows[row].get(columns.length, columns.length + rows.length)));
        }
    }

    /** Where the information bits lie in the word, in rising order. There are n − rank of them. */
    int[] information() {
        return information;
    }

    /** The length of the scratch space of {@link #addParity}. */
    int gap() {
        return gap.length;
    }

    /** Completes words that hold their information bits. Each bit of an int belongs to another word. */
    void addParity(int[] word, int[] syndrome) {
        for (int i = 0; i < gapBits.size(); i++) {
            word[gapBits.get(i).bit()] = 0;
        }
        substitute(word);
        if (gapBits.isEmpty()) {
            return;
        }
        for (int row = 0; row < gap.length; row++) {
            syndrome[row] = sum(checks[gap[row]], word);
        }
        for (int i = 0; i < gapBits.size(); i++) {
            BitSet rows = gapBits.get(i).checks();
            int sum = 0;
            for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
                sum ^= syndrome[row];
            }
            word[gapBits.get(i).bit()] = sum;
        }
        substitute(word);
    }

    /** The sum includes the bit's old value, which thus cancels. */
    private void substitute(int[] word) {
        for (int i = 0; i < triangle.size(); i++) {
            Step step = triangle.get(i);
            word[step.bit()] ^= sum(checks[step.check()], word);
        }
    }

    private static int sum(int[] check, int[] word) {
        int sum = 0;
        for (int bit : check) {
            sum ^= word[bit];
        }
        return sum;
    }
}
