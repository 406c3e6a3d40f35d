package org.smradio.host.link.payload;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * How much of a file has arrived.
 *
 * @param bytes different bytes that have arrived
 * @param length of the whole file, once its end has come
 * @param expectedLength that length, or before the end what the transmitter has announced; empty for a pipe
 * @param missingBytes as far as is known: without a length, nothing counts beyond the last byte that arrived
 * @param missing the first {@link #MOST_RANGES} ranges of those
 * @param complete whether every byte has arrived, and the hash matches
 */
public record FileReport(
        long bytes,
        OptionalLong length,
        OptionalLong expectedLength,
        long missingBytes,
        List<Range> missing,
        boolean complete) {
    public static final int MOST_RANGES = 1000;
    private static final int NAMED_RANGES = 10;

    /** Both offsets count from 0, and belong to the range. */
    public record Range(long first, long last) {}

    /** Why it is not complete, in whole sentences. */
    public String problem() {
        if (length.isPresent() && missingBytes == 0) {
            return "The file is damaged: all of its bytes arrived, but their SHA-256 differs from the transmitter's."
                    + " Parts of two files may have been mixed.";
        }
        List<String> sentences = new ArrayList<>(List.of("The file is incomplete."));
        if (missingBytes > 0) {
            String ranges = missing.stream()
                    .limit(NAMED_RANGES)
                    .map(range -> range.first() + "-" + range.last())
                    .collect(Collectors.joining(", "));
            String more = missing.size() > NAMED_RANGES ? ", and more, which link.json lists" : "";
            sentences.add("%d bytes are missing: %s%s.".formatted(missingBytes, ranges, more));
        }
        if (length.isEmpty()) {
            sentences.add("Its end never arrived, so everything from byte %d on is missing too."
                    .formatted(bytes + missingBytes));
        }
        return String.join(" ", sentences);
    }
}
