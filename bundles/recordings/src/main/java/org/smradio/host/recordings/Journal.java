package org.smradio.host.recordings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A recording's gaps and marks. A thread of its own saves them, so that the samples never wait for the metadata. */
final class Journal {
    /** Of gaps, and of marks. */
    static final int MAX_EVENTS = 1_000_000;

    private static final long LEAST_PAUSE_MILLIS = 500;

    /** Each save writes all of the metadata, so the larger it is, the longer the pause: 1 MB/s on average. */
    private static final long BYTES_PER_MILLI = 1000;

    private final List<MetadataWriter> files;
    private final Consumer<String> warnings;
    private final List<Event> events = new ArrayList<>();
    private final Thread saver = new Thread(this::keepSaving, "smradio-metadata");
    private int gaps;
    private int marks;
    private boolean warned;
    private boolean stopped;

    Journal(List<MetadataWriter> files, Consumer<String> warnings) {
        this.files = files;
        this.warnings = warnings;
    }

    /** Saves metadata that is valid for however many samples follow. */
    void begin() throws IOException {
        saveUnderWay();
        saver.setDaemon(true);
        saver.start();
    }

    synchronized void add(Event event) {
        boolean gap = event instanceof Event.Gap;
        if ((gap ? gaps : marks) < MAX_EVENTS) {
            gaps += gap ? 1 : 0;
            marks += gap ? 0 : 1;
            events.add(event);
        } else if (!warned) {
            warned = true;
            warnings.accept("The recording has " + MAX_EVENTS + (gap ? " gaps" : " marks")
                    + ", the limit. Later ones are not noted; the samples are still written.");
        }
    }

    private void keepSaving() {
        int saved = 0;
        long bytes = 0;
        while (pause(Math.max(LEAST_PAUSE_MILLIS, bytes / BYTES_PER_MILLI))) {
            int count = count();
            if (count > saved) {
                try {
                    bytes = saveUnderWay();
                    saved = count;
                } catch (IOException e) {
                    // The earlier metadata still stands, and the last save reports a fault that lasts.
                    bytes = Math.max(bytes, 100L * count);
                }
            }
        }
    }

    private synchronized int count() {
        return events.size();
    }

    private synchronized List<Event> snapshot() {
        return List.copyOf(events);
    }

    /** False once the journal has ended. */
    private synchronized boolean pause(long millis) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        try {
            while (!stopped && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
            return !stopped;
        } catch (InterruptedException e) {
            return false;
        }
    }

    private long saveUnderWay() throws IOException {
        long bytes = save(OptionalLong.empty());
        for (MetadataWriter file : files) {
            bytes += file.reserve();
        }
        return bytes;
    }

    private long save(OptionalLong finishedSamples) throws IOException {
        List<Event> all = snapshot();
        long bytes = 0;
        for (MetadataWriter file : files) {
            try {
                bytes += file.save(all, finishedSamples);
            } catch (IOException e) {
                throw new IOException("Cannot write " + file.file() + ": " + Words.reason(e) + ".", e);
            }
        }
        return bytes;
    }

    /** Saves for the last time, also on a thread that was interrupted, where file channels would refuse. */
    void end(OptionalLong finishedSamples) throws IOException {
        synchronized (this) {
            stopped = true;
            notifyAll();
        }
        boolean interrupted = Thread.interrupted();
        try {
            while (saver.isAlive()) {
                try {
                    saver.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            save(finishedSamples);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
