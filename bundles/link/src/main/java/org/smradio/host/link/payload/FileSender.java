package org.smradio.host.link.payload;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.host.output.FileClaim;

/** The bytes of a file or a pipe, cut into payloads. For the transmitter's thread. */
public final class FileSender implements Closeable {
    /** What {@link #next} returns at the end of a pass. */
    public static final int END = -1;

    /** What users type for standard input or output. */
    public static final Path STANDARD = Path.of("-");

    /** Reads up to a count of bytes; 0 if none came in time, and {@link #END} at the end. */
    interface Bytes extends Closeable {
        int read(byte[] into, int from, int count, long timeoutMillis) throws IOException, InterruptedException;

        default void rewind() throws IOException {
            throw new UnsupportedOperationException("Only a file is sent twice");
        }
    }

    private final String name;
    private final Bytes bytes;
    private final boolean repeats;
    private final MessageDigest digest = FileEnd.newDigest();
    private long offset;
    private volatile long sent;
    private volatile Optional<FileEnd> end = Optional.empty();

    private FileSender(String name, Bytes bytes, boolean repeats) {
        this.name = name;
        this.bytes = bytes;
        this.repeats = repeats;
    }

    /** A file, a named pipe, or {@link #STANDARD}. */
    public static FileSender open(Path path, boolean repeats) {
        boolean standard = path.equals(STANDARD);
        if (!standard && (Files.isDirectory(path) || !Files.isReadable(path))) {
            String cause =
                    Files.isDirectory(path) ? "is a folder" : Files.exists(path) ? "may not be read" : "does not exist";
            throw new BadInputException(
                    "--send: %s %s.".formatted(path, cause), "Name a file that you can read, or - for standard input.");
        }
        if (standard || !Files.isRegularFile(path)) {
            if (repeats) {
                throw new BadInputException(
                        "--loop cannot send a pipe twice.", "Save its bytes to a file, and send that.");
            }
            PipeBytes.Opener opener = standard ? () -> System.in : () -> Files.newInputStream(path);
            return new FileSender(standard ? "standard input" : path.toString(), new PipeBytes(opener), false);
        }
        try {
            Closeable claim = FileClaim.toRead(path);
            if (FileClaim.isUnfinished(path)) {
                claim.close();
                throw new BadInputException(
                        "--send: %s is still being written.".formatted(path), "Wait until it is whole.");
            }
            return new FileSender(path.toString(), new FileBytes(FileChannel.open(path), claim), repeats);
        } catch (IOException e) {
            throw new BadInputException(
                    "--send: %s cannot be opened: %s.".formatted(path, e.getMessage()), "Name another file.");
        }
    }

    /**
     * Fills a payload.
     *
     * @param timeoutMillis how long a pipe may take to fill it
     * @return its length; 0 if a pipe has nothing yet; {@link #END} after a pass, which {@link #end} then describes
     */
    public int next(byte[] payload, int capacity, long timeoutMillis) throws IOException, InterruptedException {
        int count;
        try {
            count = bytes.read(payload, FilePart.HEAD, capacity - FilePart.HEAD, timeoutMillis);
            if (count == END) {
                endPass();
            }
        } catch (IOException e) {
            throw new IOException("Cannot read %s: %s.".formatted(name, e.getMessage()), e);
        }
        if (count <= 0) {
            return count;
        }
        FilePart.writeHead(payload, offset, repeats);
        digest.update(payload, FilePart.HEAD, count);
        offset += count;
        sent = Math.max(offset, end.isPresent() ? end.get().length() : 0);
        return FilePart.HEAD + count;
    }

    /** Present once all of it has been read. For any thread. */
    public Optional<FileEnd> end() {
        return end;
    }

    /** Different bytes read so far. For any thread. */
    public long sent() {
        return sent;
    }

    public String name() {
        return name;
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    private void endPass() throws IOException {
        end = Optional.of(new FileEnd(offset, FileEnd.finish(digest), repeats));
        if (repeats) {
            bytes.rewind();
            offset = 0;
        }
    }

    private static final class FileBytes implements Bytes {
        private final FileChannel file;
        private final Closeable claim;
        private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 16).limit(0);

        FileBytes(FileChannel file, Closeable claim) {
            this.file = file;
            this.claim = claim;
        }

        @Override
        public int read(byte[] into, int from, int count, long timeoutMillis) throws IOException {
            int done = 0;
            while (done < count && (buffer.hasRemaining() || refill())) {
                int some = Math.min(count - done, buffer.remaining());
                buffer.get(into, from + done, some);
                done += some;
            }
            return done == 0 ? END : done;
        }

        private boolean refill() throws IOException {
            file.read(buffer.clear());
            return buffer.flip().hasRemaining();
        }

        @Override
        public void rewind() throws IOException {
            file.position(0);
        }

        @Override
        public void close() throws IOException {
            try (claim) {
                file.close();
            }
        }
    }
}
