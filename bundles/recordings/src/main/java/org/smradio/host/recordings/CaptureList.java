package org.smradio.host.recordings;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Samples;
import org.smradio.host.recordings.SigmfJson.Field;

/** Collects the {@code captures} of SigMF metadata, and works out the gaps between them. */
final class CaptureList {

    private static final long NO_INDEX = -1;

    /** Far above any file, and low enough that sums cannot overflow. */
    static final long MAX_BYTES = 1L << 40;

    static final class Segment {
        private long start = NO_INDEX;
        private long globalIndex = NO_INDEX;
        private long headerBytes;
        private boolean afterUnknownGap;

        @JsonAnySetter
        void set(String asWritten, Field field) throws IOException {
            switch (field.key()) {
                case "core:sample_start" -> start = field.whole(0, Long.MAX_VALUE);
                case "core:global_index" -> globalIndex = field.whole(0, Long.MAX_VALUE);
                case "core:header_bytes" -> headerBytes = field.whole(0, MAX_BYTES);
                case MetadataWriter.UNKNOWN_GAP -> afterUnknownGap = field.flag();
                default -> {}
            }
        }
    }

    private final List<Segment> segments = new ArrayList<>();

    void add(Segment segment) {
        if (segment.start == NO_INDEX && !segments.isEmpty()) {
            throw new BadInputException(
                    "capture " + (segments.size() + 1) + " has no core:sample_start.",
                    "Add the index of its first sample.");
        }
        segment.start = Math.max(0, segment.start);
        segments.add(segment);
    }

    /** In order. Indices should count from {@code core:offset}, but some writers count from 0 whatever it is. */
    List<Dataset.Break> breaks(long offset) {
        segments.sort(Comparator.comparingLong(segment -> segment.start));
        long origin = !segments.isEmpty() && segments.get(0).start >= offset ? offset : 0;
        List<Dataset.Break> breaks = new ArrayList<>();
        long lead = 0;
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            long newLead = segment.globalIndex == NO_INDEX ? lead : segment.globalIndex - segment.start;
            long gap = i == 0 ? 0 : gap(segment, lead, newLead);
            lead = newLead;
            if (gap != 0 || segment.headerBytes > 0) {
                breaks.add(new Dataset.Break(segment.start - origin, segment.headerBytes, gap));
            }
        }
        return breaks;
    }

    /** A counter that runs backwards, or leaps by more than any real loss, was set anew. */
    private static long gap(Segment segment, long lead, long newLead) {
        long gap = newLead - lead;
        return segment.afterUnknownGap || newLead < lead || gap < 0 || gap > MAX_BYTES ? Samples.UNKNOWN_GAP : gap;
    }

    /** Where the recording starts in the device's own count. */
    OptionalLong firstGlobalIndex() {
        return segments.stream().min(Comparator.comparingLong(segment -> segment.start)).stream()
                .mapToLong(segment -> segment.globalIndex)
                .filter(index -> index != NO_INDEX)
                .findFirst();
    }
}
