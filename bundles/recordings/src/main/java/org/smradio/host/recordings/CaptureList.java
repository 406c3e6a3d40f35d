package org.smradio.host.recordings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.smradio.api.radio.Samples;

/** Collects the {@code captures} of SigMF metadata, and works out the gaps between them. */
final class CaptureList {
    static final int MAX_CAPTURES = 2_000_000;

    private static final long NO_INDEX = -1;

    /** Far above any file, and low enough that sums cannot overflow. */
    static final long MAX_BYTES = 1L << 40;

    private static final class Segment {
        private long start;
        private long globalIndex = NO_INDEX;
        private long headerBytes;
        private boolean afterUnknownGap;
    }

    private final List<Segment> segments = new ArrayList<>();

    void readOne(Json json) throws IOException {
        Segment segment = new Segment();
        segment.start = segments.isEmpty() ? 0 : NO_INDEX;
        json.object(key -> {
            switch (key) {
                case "core:sample_start" -> segment.start = json.whole(0, Long.MAX_VALUE);
                case "core:global_index" -> segment.globalIndex = json.whole(0, Long.MAX_VALUE);
                case "core:header_bytes" -> segment.headerBytes = json.whole(0, MAX_BYTES);
                case MetadataWriter.UNKNOWN_GAP -> segment.afterUnknownGap = json.flag();
                default -> {}
            }
        });
        if (segment.start == NO_INDEX) {
            throw json.fault("this capture has no core:sample_start.", "Add the index of its first sample.");
        }
        if (segments.size() == MAX_CAPTURES) {
            throw json.fault("there are more than " + MAX_CAPTURES + " captures, the limit.", "Split the recording.");
        }
        segments.add(segment);
    }

    /** In order. Indices should count from {@code core:offset}, but some writers count from 0 whatever it is. */
    List<Capture> breaks(long offset) {
        segments.sort(Comparator.comparingLong(segment -> segment.start));
        long origin = !segments.isEmpty() && segments.get(0).start >= offset ? offset : 0;
        List<Capture> breaks = new ArrayList<>();
        long lead = 0;
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            long newLead = segment.globalIndex == NO_INDEX ? lead : segment.globalIndex - segment.start;
            long gap = i == 0 ? 0 : gap(segment, lead, newLead);
            lead = newLead;
            if (gap != 0 || segment.headerBytes > 0) {
                breaks.add(new Capture(segment.start - origin, segment.headerBytes, gap));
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
