package org.smradio.host.recordings;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.smradio.api.radio.Samples;
import org.smradio.host.recordings.SigmfJson.Field;

/** One of the {@code captures} of SigMF metadata: a run of samples without a gap. */
final class Capture {
    static final long NO_INDEX = -1;

    /** Far above any file, and low enough that sums cannot overflow. */
    static final long MAX_BYTES = 1L << 40;

    long start = NO_INDEX;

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

    /** Of its first sample, in the device's own count. SigMF takes a missing one to equal the start. */
    long globalIndex() {
        return globalIndex == NO_INDEX ? start : globalIndex;
    }

    /** For captures in order. Indices should count from {@code core:offset}, but some writers count from 0 anyway. */
    static List<Dataset.Break> breaks(List<Capture> captures, long offset) {
        long origin = !captures.isEmpty() && captures.get(0).start >= offset ? offset : 0;
        List<Dataset.Break> breaks = new ArrayList<>();
        long lead = 0;
        for (int i = 0; i < captures.size(); i++) {
            Capture capture = captures.get(i);
            long newLead = capture.globalIndex() - capture.start;
            long gap = i == 0 ? 0 : capture.gap(lead, newLead);
            lead = newLead;
            if (gap != 0 || capture.headerBytes > 0) {
                breaks.add(new Dataset.Break(capture.start - origin, capture.headerBytes, gap));
            }
        }
        return breaks;
    }

    /** A counter that runs backwards, or leaps by more than any real loss, was set anew. */
    private long gap(long lead, long newLead) {
        long gap = newLead - lead;
        return afterUnknownGap || newLead < lead || gap < 0 || gap > MAX_BYTES ? Samples.UNKNOWN_GAP : gap;
    }
}
