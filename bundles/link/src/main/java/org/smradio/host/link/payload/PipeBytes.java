package org.smradio.host.link.payload;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;

/** Reads a pipe ahead on a thread of its own, so that the transmitter never waits for it longer than it chooses. */
final class PipeBytes implements FileSender.Bytes {
    private static final int ROOM = 1 << 20;

    /** Opening a named pipe waits for its writer, so that too is left to the thread. */
    interface Opener {
        InputStream open() throws IOException;
    }

    private final ByteBuffer held = ByteBuffer.allocate(ROOM).limit(0);
    private final Opener opener;
    private boolean started;
    private boolean ended;
    private IOException failure;

    PipeBytes(Opener opener) {
        this.opener = opener;
    }

    @Override
    public synchronized int read(byte[] into, int from, int count, long timeoutMillis)
            throws IOException, InterruptedException {
        if (!started) {
            started = true;
            Thread thread = new Thread(this::pump, "smradio-pipe");
            thread.setDaemon(true);
            thread.start();
        }
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        while (held.remaining() < count && !ended && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        if (ended && !held.hasRemaining()) {
            if (failure != null) {
                throw failure;
            }
            return FileSender.END;
        }
        int some = Math.min(count, held.remaining());
        held.get(into, from, some);
        notifyAll();
        return some;
    }

    @Override
    public void close() {
        end(null);
    }

    private void pump() {
        byte[] chunk = new byte[1 << 16];
        try (InputStream in = opener.open()) {
            int count = in.read(chunk);
            while (count >= 0 && append(chunk, count)) {
                count = in.read(chunk);
            }
            end(null);
        } catch (IOException e) {
            end(e);
        } catch (InterruptedException e) {
            end(new InterruptedIOException("interrupted"));
        }
    }

    private synchronized boolean append(byte[] chunk, int count) throws InterruptedException {
        // Waiting for half of the room keeps compaction rare.
        while (!ended && ROOM - held.limit() < count && held.remaining() > ROOM / 2) {
            wait();
        }
        if (ended) {
            return false;
        }
        if (ROOM - held.limit() < count) {
            held.compact().flip();
        }
        int end = held.limit();
        held.limit(end + count).put(end, chunk, 0, count);
        notifyAll();
        return true;
    }

    private synchronized void end(IOException cause) {
        ended = true;
        failure = cause;
        notifyAll();
    }
}
