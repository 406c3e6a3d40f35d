package org.smradio.host.link.payload;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.flow.Supervisor;

/** Reads a pipe ahead on a thread of its own, so that the transmitter never waits for it longer than it chooses. */
final class PipeBytes implements FileSender.Bytes {
    private static final int CHUNKS = 16;
    private static final int CHUNK_BYTES = 1 << 16;

    private final RingBuffer<ByteBuffer> ring = new RingBuffer<>(CHUNKS);
    private final Path path;
    private Thread reader;
    private volatile IOException failure;

    PipeBytes(Path path) {
        this.path = path;
    }

    @Override
    public int read(byte[] into, int from, int count, long timeoutMillis) throws IOException, InterruptedException {
        if (reader == null) {
            reader = Supervisor.daemon("pipe", this::readAhead);
        }
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        int done = 0;
        while (done < count && !ring.drained() && (ring.backlog() > 0 || deadline - System.nanoTime() > 0)) {
            ByteBuffer chunk = ring.poll(deadline - System.nanoTime());
            if (chunk != null) {
                int some = Math.min(count - done, chunk.remaining());
                chunk.get(into, from + done, some);
                done += some;
                if (!chunk.hasRemaining()) {
                    ring.release();
                }
            }
        }
        boolean ended = done == 0 && ring.drained();
        if (ended && failure != null) {
            throw failure;
        }
        return ended ? FileSender.END : done;
    }

    void close() {
        ring.close();
    }

    /** Opening a named pipe waits for its writer, so that too is left to this thread. */
    private void readAhead() {
        ByteBuffer[] chunks = new ByteBuffer[CHUNKS];
        Arrays.setAll(chunks, any -> ByteBuffer.allocate(CHUNK_BYTES));
        try (InputStream in = path.equals(FileSender.STANDARD) ? System.in : Files.newInputStream(path)) {
            for (int next = 0; ring.hasRoom(true); next = (next + 1) % CHUNKS) {
                int count = in.read(chunks[next].array());
                if (count < 0) {
                    return;
                }
                ring.add(chunks[next].clear().limit(count));
            }
        } catch (IOException | InterruptedException e) {
            failure = new IOException(e.getMessage(), e);
        } finally {
            close();
        }
    }
}
