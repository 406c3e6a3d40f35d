package org.smradio.hw.hackrf;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.smradio.hw.common.TimeLimit;

/**
 * The one thread that starts, watches, restarts, stops and frees a radio's boards. Any of that can hang, so the link's
 * own threads only wait for it, with a limit.
 */
final class Supervisor {
    /** A direction's part in it. Positions are those of its ring. */
    interface Course {
        /** The boards have been stopped, because one halted at that position. Returns the position to go on from. */
        long resume(long halted);

        /** Whether all has been done once the boards have come this far. */
        boolean isOver(long position);
    }

    private static final long POLL_NANOS = 10_000_000;

    private final Boards boards;
    private final Thread thread = new Thread(this::run, "smradio-hackrf");
    private volatile Course course;
    private volatile Runnable beforeClose = () -> {};
    private volatile boolean closing;
    private volatile boolean over;
    private volatile IOException failure;
    private volatile long position;
    private volatile Board untriggered;

    Supervisor(Boards boards) {
        this.boards = boards;
        thread.setDaemon(true);
        thread.start();
    }

    /** May be repeated. */
    void start(Course next) {
        if (course == null) {
            course = next;
            LockSupport.unpark(thread);
        }
    }

    void beforeClose(Runnable tidy) {
        beforeClose = tidy;
    }

    boolean isClosing() {
        return closing;
    }

    /** Whether the course has been run, and the boards are off. */
    boolean isOver() {
        return over;
    }

    /** How far the slowest board has come. */
    long position() {
        return position;
    }

    /** Throws what keeps the stream from going on. */
    void check() throws IOException {
        if (failure != null) {
            throw new IOException(
                    failure.getMessage() + "\nIs it unplugged? Check its cable and power, and start smradio again.",
                    failure);
        }
        if (closing) {
            throw new IOException(boards.get(0).name() + " was closed.");
        }
    }

    /** Why no samples have moved for so long. */
    IOException silence(Duration lasted) {
        Board waiting = untriggered;
        return new IOException(
                waiting == null
                        ? "%s moved no samples for %s s.\nCheck its USB cable, press its reset button, and start again."
                                .formatted(boards.get(0).name(), Keys.plain(lasted.toMillis() / 1e3))
                        : "%s was not triggered.\nConnect pin 15 of header P28 on %s to pin 16 on each other board."
                                .formatted(waiting.name(), boards.get(0).name()));
    }

    /** A board that does not stop in time is reset, and the thread is left behind. */
    void close(Duration limit) throws IOException {
        closing = true;
        LockSupport.unpark(thread);
        String complaint = boards.get(0).name() + " does not stop.\nIf its TX or RX light stays on, unplug it.";
        try {
            TimeLimit.run(limit, complaint, this::join);
        } catch (TimeLimit.Exceeded stuck) {
            TimeLimit.run(limit, complaint, boards::reset);
            throw stuck;
        }
    }

    private void join() {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            while (course == null && !closing) {
                LockSupport.park(this);
            }
            stream();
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
        }
    }

    private void stream() throws IOException {
        long origin = 0;
        while (!closing && !over) {
            boards.start();
            watch(origin);
            if (!closing) {
                boards.stop();
                over = course.isOver(position);
                origin = over ? origin : course.resume(position);
            }
        }
    }

    /** Until a board halts, or the course is over. */
    private void watch(long origin) throws IOException {
        boolean running = false;
        boolean halted = false;
        while (!closing && !halted && !course.isOver(position)) {
            LockSupport.parkNanos(POLL_NANOS);
            Board slowest = boards.get(0);
            for (int lane = 0; lane < boards.count(); lane++) {
                Board board = boards.get(lane);
                board.requireStreaming();
                board.poll();
                halted |= board.halted();
                slowest = board.moved() < slowest.moved() ? board : slowest;
            }
            position = origin + slowest.moved();
            untriggered = slowest.moved() == 0 && boards.get(0).moved() > 0 ? slowest : null;
            if (!running && slowest.moved() > 0) {
                running = true;
                boards.restoreDefaults();
            }
        }
    }
}
