package org.smradio.host.recordings;

import java.util.List;
import java.util.OptionalLong;

/**
 * One file of samples, and how to read it.
 *
 * @param end the byte before which the samples stop, or {@link Entry#UNKNOWN_SIZE}
 * @param breaks in order
 * @param statedSamples the least length that its metadata or its header gives; 0 if they give none
 * @param description empty if it has none
 */
record Dataset(
        Entry entry,
        Datatype type,
        int channels,
        long end,
        List<Capture> breaks,
        long statedSamples,
        String description) {
    /** As its metadata describes it, but for the type. */
    static Dataset of(Entry entry, Datatype type, Metadata metadata) {
        long end = entry.size() == Entry.UNKNOWN_SIZE
                ? entry.size()
                : Math.max(0, entry.size() - metadata.trailingBytes());
        boolean asWritten = type.bytes() == metadata.datatype().bytes();
        return new Dataset(
                entry,
                type,
                metadata.channels(),
                end,
                asWritten ? metadata.breaks() : List.of(),
                asWritten ? metadata.statedSamples() : 0,
                metadata.description());
    }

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
