package org.smradio.host.recordings;

import java.util.List;
import java.util.OptionalLong;

/**
 * One file of samples, and how to read it.
 *
 * @param end the byte before which the samples stop, or {@link Entry#UNKNOWN_SIZE}
 * @param breaks in order
 */
record Dataset(Entry entry, Datatype type, int channels, long end, List<Capture> breaks) {
    String name() {
        return entry.name();
    }

    /** Of one sample of every channel. */
    int frameBytes() {
        return channels * type.bytes();
    }

    /** Empty for a pipe. */
    OptionalLong samples() {
        if (entry.size() == Entry.UNKNOWN_SIZE) {
            return OptionalLong.empty();
        }
        long bytes = end;
        for (Capture capture : breaks) {
            if (bytes / frameBytes() < capture.start()) {
                break;
            }
            bytes = Math.max(capture.start() * frameBytes(), bytes - capture.headerBytes());
        }
        return OptionalLong.of(bytes / frameBytes());
    }
}
