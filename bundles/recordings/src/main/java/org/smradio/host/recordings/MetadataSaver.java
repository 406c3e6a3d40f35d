package org.smradio.host.recordings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Keeps a recording's gaps and marks, and saves them on its own thread, so that samples never wait for metadata. */
final class MetadataSaver {
    /** Of gaps, and of marks. */
    static final int MAX_EVENTS = 1_000_000;

    private static final long LEAST_PAUSE_MILLIS = 500;

    /** Each save writes all of the metadata, so the larger it is, the longer the pause: 1 MB/s on average. */
    private static final long BYTES_PER_MILLI = 1000;

    private final List<MetadataWriter> files;
    private final Consumer<String> warnings;
    private final List<Event> events = Collections.synchronizedList(new ArrayList<>());
    private final Thread thread = new Thread(this::keepSaving, "smradio-metadata");
    private volatile boolean ended;
    private int gaps;
    private int marks;
    private boolean warned;

    MetadataSaver(List<MetadataWriter> files, Consumer<String> warnings) {
        this.files = files;
        this.warnings = warnings;
    }

    /** Saves metadata that is valid for however many samples follow. */
    void begin() throws IOException {
        saveUnderWay();

        thread.setDaemon(true);
        thread.start();
    }

    /** For one thread at a time. */
    void add(Event event) {
        boolean gap = event instanceof Event.Gap;
        if ((gap ? gaps : marks) < MAX_EVENTS) {
            gaps += gap ? 1 : 0;
            marks += gap ? 0 : 1;
            events.add(event);
        } else if (!warned) {
            warned = true;
            warnings.accept("The recording has " + MAX_EVENTS + (gap ? " gaps" : " marks")
                    + ", the limit. Later ones are left out of the metadata, but the samples are still written.");
        }
    }

    private void keepSaving() {
        int saved = 0;
        long bytes = 0;
        while (!ended) {
            LockSupport.parkNanos(1_000_000 * Math.max(LEAST_PAUSE_MILLIS, bytes / BYTES_PER_MILLI));
            int count = events.size();
            try {
                bytes = count > saved ? saveUnderWay() : bytes;
                saved = count;
            } catch (IOException e) {
                // The earlier metadata is still valid, and the last save reports a failure that lasts.
                bytes = Math.max(bytes, 100L * count);
            }
        }
    }

    /** Returns the bytes written. */
    private synchronized long saveUnderWay() throws IOException {
        if (ended) {
            return 0;
        }
        List<Event> all = List.copyOf(events);
        long bytes = 0;
        for (MetadataWriter file : files) {
            bytes += file.save(all, OptionalLong.empty());
        }
        for (MetadataWriter file : files) {
            bytes += file.reserve();
        }
        return bytes;
    }

    /** Saves for the last time. It clears an interrupt meanwhile, since file channels would refuse to write. */
    synchronized void end(OptionalLong finishedSamples) throws IOException {
        ended = true;
        LockSupport.unpark(thread);
        boolean interrupted = Thread.interrupted();
        try {
            for (MetadataWriter file : files) {
                file.save(events, finishedSamples);
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
