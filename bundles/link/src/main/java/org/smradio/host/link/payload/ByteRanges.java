package org.smradio.host.link.payload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A set of byte offsets, as sorted ranges that do not touch. Extending one allocates nothing. */
final class ByteRanges {
    /** Starts and ends in turn; an end is the first offset beyond its range. */
    private long[] edges = new long[64];

    private int size;
    private long count;

    void add(long from, long to) {
        if (from >= to) {
            return;
        }
        int first = firstEdgeAtOrAbove(from) & ~1;
        int after = first;
        long start = from;
        long end = to;
        for (; after < size && edges[after] <= to; after += 2) {
            start = Math.min(start, edges[after]);
            end = Math.max(end, edges[after + 1]);
            count -= edges[after + 1] - edges[after];
        }
        if (size + 2 > edges.length) {
            edges = Arrays.copyOf(edges, 2 * edges.length);
        }
        System.arraycopy(edges, after, edges, first + 2, size - after);
        size += first + 2 - after;
        edges[first] = start;
        edges[first + 1] = end;
        count += end - start;
    }

    /** How many offsets it holds. */
    long count() {
        return count;
    }

    /** The first offset that it lacks. */
    long prefix() {
        return size > 0 && edges[0] == 0 ? edges[1] : 0;
    }

    /** The first offset that it holds, or 0 if it is empty. */
    long first() {
        return size == 0 ? 0 : edges[0];
    }

    /** The first offset beyond all that it holds. */
    long extent() {
        return size == 0 ? 0 : edges[size - 1];
    }

    /** The first few ranges that it lacks below {@code length}. */
    List<FileReport.Range> missing(long length, int most) {
        List<FileReport.Range> missing = new ArrayList<>();
        for (int at = 0; at <= size && missing.size() < most; at += 2) {
            long from = at == 0 ? 0 : edges[at - 1];
            long to = at == size ? length : Math.min(length, edges[at]);
            if (from < to) {
                missing.add(new FileReport.Range(from, to - 1));
            }
        }
        return missing;
    }

    void clear() {
        size = 0;
        count = 0;
    }

    private int firstEdgeAtOrAbove(long offset) {
        int found = Arrays.binarySearch(edges, 0, size, offset);
        return found >= 0 ? found : -found - 1;
    }
}
