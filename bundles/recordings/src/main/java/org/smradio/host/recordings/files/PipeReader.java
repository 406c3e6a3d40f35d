package org.smradio.host.recordings.files;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Reads a FIFO on a thread of its own, so that a silent writer never holds up the caller for long. */
public final class PipeReader implements ReadableByteChannel {
    public static final long TIMEOUT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** How far one antenna's writer may run ahead of another's. */
    private static final int RING_BYTES = 8 << 20;

    private final PipeEnd pipe;
    private final ByteBuffer ring = ByteBuffer.allocateDirect(RING_BYTES);
    private long arrived;
    private long taken;
    private boolean ended;
    private boolean closed;
    private Optional<IOException> failure = Optional.empty();

    PipeReader(Path path) {
        pipe = new PipeEnd(path, StandardOpenOption.READ);
        Thread pump = new Thread(this::pump, "smradio-pipe");
        pump.setDaemon(true);
        pump.start();
    }

    private void pump() {
        ByteBuffer room = ring.duplicate();
        try {
            FileChannel input = pipe.open();
            int count = 0;
            while (count >= 0) {
                awaitRoom(count, room);
                count = input.read(room);
            }
            end(Optional.empty());
        } catch (IOException e) {
            end(Optional.of(e));
        }
    }

    private synchronized void awaitRoom(int justArrived, ByteBuffer room) throws IOException {
        arrived += justArrived;
        notifyAll();
        while (arrived - taken == RING_BYTES) {
            pause(TIMEOUT_NANOS);
        }
        int at = (int) (arrived % RING_BYTES);
        room.limit((int) Math.min(RING_BYTES, at + RING_BYTES - (arrived - taken)))
                .position(at);
    }

    private synchronized void end(Optional<IOException> cause) {
        ended = true;
        failure = cause;
        notifyAll();
    }

    private void pause(long nanos) throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        try {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the wait was interrupted");
        }
    }

    /** Returns 0 if nothing comes for a while. */
    @Override
    public synchronized int read(ByteBuffer into) throws IOException {
        if (arrived == taken && !ended) {
            pause(TIMEOUT_NANOS);
        }
        if (arrived == taken && ended) {
            if (failure.isPresent()) {
                throw failure.get();
            }
            return -1;
        }
        int at = (int) (taken % RING_BYTES);
        int count = (int) Math.min(Math.min(into.remaining(), RING_BYTES - at), arrived - taken);
        into.put(into.position(), ring, at, count).position(into.position() + count);
        taken += count;
        notifyAll();
        return count;
    }

    @Override
    public synchronized boolean isOpen() {
        return !closed;
    }

    @Override
    public void close() throws IOException {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        pipe.close();
    }
}
