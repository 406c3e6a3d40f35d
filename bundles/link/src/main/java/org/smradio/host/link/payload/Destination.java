package org.smradio.host.link.payload;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.smradio.api.BadInputException;

/**
 * Where a received file goes. Nothing is opened or truncated before its first byte or its end has come. A stream gets
 * its bytes in order; where later passes can fill the holes, what follows one waits in a temporary file.
 */
public final class Destination implements Closeable {
    private final Optional<Path> path;
    private final byte[] zeros = new byte[1 << 16];
    private RandomAccessFile store;
    private Path temporary;
    private OutputStream stream;
    private long streamed;

    /** A file, a named pipe or {@link Outgoing#STANDARD}; with no path the file is only checked. */
    public Destination(Optional<Path> path) {
        this.path = path;
        path.filter(named -> !named.equals(Outgoing.STANDARD)).ifPresent(Destination::check);
    }

    private static void check(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        String cause;
        if (Files.isDirectory(path)) {
            cause = "is a folder";
        } else if (!Files.isDirectory(folder)) {
            cause = "lies in a folder that does not exist";
        } else if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            cause = "may not be written";
        } else {
            return;
        }
        throw new BadInputException(
                "--receive: %s %s.".formatted(path, cause),
                "Name a file that you can write, or - for standard output.");
    }

    void open(boolean repeats) throws IOException {
        if (path.isEmpty()) {
            stream = OutputStream.nullOutputStream();
        } else if (path.get().equals(Outgoing.STANDARD)) {
            stream = new FileOutputStream(FileDescriptor.out);
        } else if (Files.exists(path.get()) && !Files.isRegularFile(path.get())) {
            stream = new FileOutputStream(path.get().toFile());
        } else {
            store = new RandomAccessFile(path.get().toFile(), "rw");
            if (!FileLocks.claim(store.getChannel(), false)) {
                store.close();
                store = null;
                throw new IOException("another smradio is sending or receiving it");
            }
            store.setLength(0);
        }
        if (stream != null && repeats) {
            temporary = Files.createTempFile("smradio-", ".part");
            store = new RandomAccessFile(temporary.toFile(), "rw");
        }
    }

    /** Whether a hole can be filled later. */
    boolean keeps() {
        return store != null;
    }

    /** Whether what has been passed on can be taken back. */
    boolean canRestart() {
        return streamed == 0 || path.isEmpty();
    }

    void keep(long offset, byte[] bytes, int from, int count) throws IOException {
        store.seek(offset);
        store.write(bytes, from, count);
    }

    void readBack(long offset, byte[] into, int count) throws IOException {
        store.seek(offset);
        store.readFully(into, 0, count);
    }

    /**
     * Takes the bytes that are final, in the order of their offsets. A stream starts with the first of them, and gets
     * zeros for those that are left out later.
     */
    void passOn(long offset, byte[] bytes, int from, int count) throws IOException {
        if (stream != null && path.isPresent()) {
            if (streamed == 0) {
                streamed = offset;
            }
            for (; streamed < offset; streamed += Math.min(zeros.length, offset - streamed)) {
                stream.write(zeros, 0, (int) Math.min(zeros.length, offset - streamed));
            }
            stream.write(bytes, from, count);
            streamed += count;
        }
    }

    /** Forgets all that was kept. */
    void restart() throws IOException {
        if (store != null) {
            store.setLength(0);
        }
    }

    /**
     * Gives a file its length, with zeros in its holes. A stream gets nothing outside the bytes that have arrived.
     *
     * @param first the offset of the first byte that has arrived
     * @param beyond the offset after the last one
     */
    void complete(long first, long beyond, long length) throws IOException {
        if (store != null) {
            store.setLength(length);
            byte[] chunk = new byte[zeros.length];
            long from = Math.max(first, streamed);
            for (; stream != null && path.isPresent() && from < beyond; from = streamed) {
                int count = (int) Math.min(chunk.length, beyond - from);
                readBack(from, chunk, count);
                passOn(from, chunk, 0, count);
            }
        }
    }

    IOException failure(IOException cause) {
        String name = path.map(named -> named.equals(Outgoing.STANDARD) ? "standard output" : named.toString())
                .orElse("a temporary file");
        return new IOException("Cannot write to %s: %s.".formatted(name, cause.getMessage()), cause);
    }

    @Override
    public void close() throws IOException {
        if (store != null) {
            store.close();
        }
        if (temporary != null) {
            Files.deleteIfExists(temporary);
        }
        if (stream != null && !path.equals(Optional.of(Outgoing.STANDARD))) {
            stream.close();
        }
    }
}
