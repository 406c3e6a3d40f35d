package org.smradio.host.link.payload;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.output.FileClaim;

/** The bytes of a file or a pipe, cut into payloads. For the transmitter's thread. */
public final class FileSender implements Closeable {
    /** What {@link #next} returns at the end of a pass. */
    public static final int END = -1;

    /** What users type for standard input or output. */
    public static final Path STANDARD = Path.of("-");

    /** Reads up to a count of bytes; 0 if none came in time, and {@link #END} at the end. */
    interface Bytes {
        int read(byte[] into, int from, int count, long timeoutMillis) throws IOException, InterruptedException;
    }

    private final String name;
    private final Bytes bytes;
    private final Closeable source;
    private final boolean repeats;
    private final OptionalLong length;
    private final MessageDigest digest = Fingerprint.sha256();
    private volatile long offset;
    private volatile Optional<FileEnd> end = Optional.empty();

    private FileSender(String name, Bytes bytes, Closeable source, boolean repeats, OptionalLong length) {
        this.length = length;
        this.source = source;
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
            PipeBytes pipe = new PipeBytes(path);
            return new FileSender(
                    standard ? "standard input" : path.toString(), pipe, pipe::close, false, OptionalLong.empty());
        }
        try {
            Closeable claim = FileClaim.toRead(path);
            if (FileClaim.isUnfinished(path)) {
                claim.close();
                throw new BadInputException(
                        "--send: %s is still being written.".formatted(path), "Wait until it is complete.");
            }
            return ofFile(path, claim, repeats);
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

        } catch (IOException e) {
            throw new IOException("Cannot read %s: %s.".formatted(name, e.getMessage()), e);
        }
        if (count == END) {
            end = Optional.of(new FileEnd(offset, FileEnd.finish(digest), repeats));
            offset = 0;
        }
        if (count <= 0) {
            return count;
        }
        long first = offset;
        FilePart.writeHead(payload, first, repeats);
        digest.update(payload, FilePart.HEAD, count);
        offset = first + count;
        return FilePart.HEAD + count;
    }

    /** As it was when the file was opened; empty for a pipe. */
    public OptionalLong length() {
        return length;
    }

    /** Present once all of it has been read. For any thread. */
    public Optional<FileEnd> end() {
        return end;
    }

    /** Present unless all of it has been read. For any thread. */
    public Optional<String> problem() {
        return end.isPresent()
                ? Optional.empty()
                : Optional.of("Only the first %d bytes of %s were sent.".formatted(offset, name));
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private static FileSender ofFile(Path path, Closeable claim, boolean repeats) throws IOException {
        FileInputStream file = new FileInputStream(path.toFile());
        InputStream buffered = new BufferedInputStream(file);
        Bytes bytes = (into, from, count, timeoutMillis) -> {
            int read = buffered.readNBytes(into, from, count);
            if (read == 0) {
                file.getChannel().position(0);
            }
            return read == 0 ? END : read;
        };
        return new FileSender(
                path.toString(),
                bytes,
                () -> {
                    try (claim) {
                        file.close();
                    }
                },
                repeats,
                OptionalLong.of(Files.size(path)));
    }
}
