package org.smradio.hw.hackrf;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.smradio.hw.common.TimeLimit;
import org.smradio.hw.common.transceiver.DeviceSetup;

/**
 * The one thread that starts, watches, restarts, stops and frees a radio's boards. Any of that can hang, so the link's
 * own threads only wait for it, with a limit.
 */
final class StreamSupervisor {

    /** The length of one wait of a link's thread for the boards. */
    static final long WAIT_NANOS = 100_000_000;

    /** This many waits in a row count as a time-out: longer than a block at the lowest rate, with a restart. */
    private static final int STALL_WAITS = 4;

    private static final long POLL_NANOS = 10_000_000;

    private final Boards boards;
    private final Duration limit;
    private final AtomicLong timeouts;
    private final Thread thread = new Thread(this::run, "smradio-hackrf");
    private final Semaphore ended = new Semaphore(0);
    private volatile Ring stream;
    private volatile Runnable beforeClose = () -> {};
    private volatile boolean closing;
    private volatile boolean over;
    private volatile IOException failure;
    private volatile long position;
    private volatile Board untriggered;

    private int idleWaits;

    StreamSupervisor(Boards boards, Duration limit, AtomicLong timeouts) {
        this.boards = boards;
        this.limit = limit;
        this.timeouts = timeouts;
        thread.setDaemon(true);
        thread.start();
    }

    /** Starts the boards. Later calls do nothing. */
    void start(Ring next) {
        if (stream == null) {
            stream = next;
            LockSupport.unpark(thread);
        }
    }

    void beforeClose(Runnable tidy) {
        beforeClose = tidy;
    }

    boolean isClosing() {
        return closing;
    }

    /** Whether the stream is complete, and the boards are off. */
    boolean isOver() {
        return over;
    }

    /** The position of the slowest board. */
    long position() {
        return position;
    }

    /** Throws if the stream has failed or was closed. */
    void check() throws IOException {
        if (failure != null) {
            throw new IOException(
                    failure.getMessage() + "\nIs it unplugged? Check its cable and power, and start smradio again.",
                    failure);
        }
        if (closing) {
            throw new IOException(boards.first().name + " was closed.");
        }
    }

    /** Called after each wait, and throws at the time limit. It counts waits, so a paused host blames no board. */
    void noteProgress(boolean moved) throws IOException {
        if (moved) {
            idleWaits = 0;
            return;
        }
        check();
        if (++idleWaits == STALL_WAITS) {
            timeouts.incrementAndGet();
        }
        if (idleWaits * WAIT_NANOS >= limit.toNanos()) {
            throw stalled();
        }
    }

    private IOException stalled() {
        Board waiting = untriggered;
        return new IOException(
                waiting == null
                        ? "%s transferred no samples for %s s.\nCheck its USB cable, press its reset button, and start again."
                                .formatted(boards.first().name, DeviceSetup.plain(limit.toMillis() / 1e3))
                        : "%s was not triggered.\nConnect pin 15 of header P28 on %s to pin 16 on each other board."
                                .formatted(waiting.name, boards.first().name));
    }

    /** A board that does not stop in time is reset, and the thread is left behind. */
    void close() throws IOException {
        closing = true;
        LockSupport.unpark(thread);
        String message = boards.first().name + " does not stop.\nIf its TX or RX light stays on, unplug it.";
        try {
            TimeLimit.run(limit, message, ended::acquireUninterruptibly);
        } catch (TimeLimit.Exceeded stuck) {
            TimeLimit.run(limit, message, boards::reset);
            throw stuck;
        }
    }

    private void run() {
        try {
            while (stream == null && !closing) {
                LockSupport.park(this);
            }
            runStream();
        } catch (IOException | RuntimeException e) {
            failure = e instanceof IOException known ? known : new IOException(e);
            boards.halt();
        } finally {
            // Not before the link says so, since it closes its recording first.
            while (!closing) {
                LockSupport.park(this);
            }
            beforeClose.run();
            boards.close();
            ended.release();
        }
    }

    private void runStream() throws IOException {
        long origin = 0;
        while (!closing && !over) {
            boards.start();
            watch(origin);
            if (!closing) {
                boards.stop();
                over = stream.isOver(position);
                origin = over ? origin : stream.resume(position);
            }
        }
    }

    /** Polls the boards until one loses samples or the stream is complete. */
    private void watch(long origin) throws IOException {
        boolean running = false;
        boolean lost = false;
        while (!closing && !lost && !stream.isOver(position)) {
            LockSupport.parkNanos(POLL_NANOS);
            Board slowest = boards.first();
            for (Board board : boards.all) {
                board.requireStreaming();
                board.poll();
                lost |= board.lostSamples();
                slowest = board.sampleCount() < slowest.sampleCount() ? board : slowest;
            }
            position = origin + slowest.sampleCount();
            untriggered = slowest.sampleCount() == 0 && boards.first().sampleCount() > 0 ? slowest : null;
            if (!running && slowest.sampleCount() > 0) {
                running = true;
                boards.restoreDefaults();
            }
        }
    }
}
