package org.smradio.host.recordings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.smradio.host.output.IoErrors;

/** Keeps a recording's gaps and marks, and saves them on its own thread, so that samples never wait for metadata. */
final class MetadataSaver {
    /** Of gaps, and of marks. */
    static final int MAX_EVENTS = 1_000_000;

    private static final long LEAST_PAUSE_MILLIS = 500;

    /** Each save writes all of the metadata, so the larger it is, the longer the pause: 1 MB/s on average. */
    private static final long BYTES_PER_MILLI = 1000;

    private final List<MetadataWriter> files;
    private final Consumer<String> warnings;
    private final List<Event> events = new ArrayList<>();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Semaphore running = new Semaphore(1);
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
        running.acquireUninterruptibly();
        Thread thread = new Thread(this::keepSaving, "smradio-metadata");
        thread.setDaemon(true);
        thread.start();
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
        try {
            while (!stop.await(Math.max(LEAST_PAUSE_MILLIS, bytes / BYTES_PER_MILLI), TimeUnit.MILLISECONDS)) {
                int count = count();
                try {
                    bytes = count > saved ? saveUnderWay() : bytes;
                    saved = count;
                } catch (IOException e) {
                    // The earlier metadata is still valid, and the last save reports a failure that lasts.
                    bytes = Math.max(bytes, 100L * count);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            running.release();
        }
    }

    private synchronized int count() {
        return events.size();
    }

    private synchronized List<Event> snapshot() {
        return List.copyOf(events);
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
                throw new IOException("Cannot write " + file.file() + ": " + IoErrors.reason(e) + ".", e);
            }
        }
        return bytes;
    }

    /** Saves for the last time. It clears an interrupt meanwhile, since file channels would refuse to write. */
    void end(OptionalLong finishedSamples) throws IOException {
        stop.countDown();
        running.acquireUninterruptibly();
        boolean interrupted = Thread.interrupted();
        try {
            save(finishedSamples);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
