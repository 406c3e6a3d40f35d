package org.smradio.host.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.smradio.api.radio.Samples;
import org.smradio.host.output.Backups;
import org.smradio.host.output.FileClaim;
import org.smradio.host.output.IoErrors;
import org.smradio.host.recordings.files.Addresses;
import org.smradio.host.recordings.files.PipeEnd;

/** Appends some of a stream's channels to one file or pipe. It holds nothing back, so a killed process loses nothing. */
final class DataWriter implements Closeable {
    private static final int BUFFER_BYTES = 1 << 17;

    private final Path path;
    private final SampleCodec codec;
    private final ByteBuffer buffer;
    private final int frameBytes;
    private final Optional<PipeEnd> pipe;
    private Optional<FileClaim> claim;
    private final boolean created;
    private Optional<FileChannel> output = Optional.empty();
    private long bytes;

    /** Leaves an earlier recording as it is, until {@link #begin}. */
    DataWriter(OutputFile target, int firstChannel) throws IOException {
        path = target.data();
        codec = new SampleCodec(target.type(), firstChannel, target.channels(), BUFFER_BYTES);
        buffer = codec.buffer();
        frameBytes = target.channels() * target.type().bytes();
        created = !Files.exists(path, LinkOption.NOFOLLOW_LINKS);
        if (Addresses.isPipe(path)) {
            pipe = Optional.of(new PipeEnd(path, StandardOpenOption.WRITE));
            claim = Optional.empty();
        } else {
            Path folder = Backups.folderOf(path);
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            pipe = Optional.empty();
            claim = Optional.of(FileClaim.toWrite(path));
        }
    }

    /** Once an earlier recording has been moved aside: starts the new file, or waits for the pipe's reader. */
    void begin() throws IOException {
        try {
            if (pipe.isPresent()) {
                output = Optional.of(pipe.get().open());
            } else {
                claim.orElseThrow().close();
                claim = Optional.of(FileClaim.toWrite(path));
                // The file is empty, unless it is a descriptor that the shell has opened with >>.
                FileChannel channel = claim.get().channel();
                output = Optional.of(channel.position(channel.size()));
            }
        } catch (IOException e) {
            throw new IOException("Cannot write " + path + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    /** The most samples for one write. */
    int capacity() {
        return buffer.capacity() / frameBytes;
    }

    /** Returns how many samples were clipped. */
    int write(Samples samples, int from, int count) throws IOException {
        int clipped = codec.encode(samples, from, count);
        buffer.flip();
        try {
            while (buffer.hasRemaining()) {
                bytes += output.orElseThrow().write(buffer);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        return clipped;
    }

    private IOException failure(IOException cause) {
        String kept = " The " + bytes / frameBytes + " samples before that are kept.";
        IOException failure = new IOException(
                "Cannot write " + path + ": " + IoErrors.reason(cause) + "." + (claim.isPresent() ? kept : ""), cause);
        try {
            // Other programs refuse a file that ends inside a sample.
            if (claim.isPresent() && claim.get().channel().isOpen()) {
                FileChannel channel = claim.get().channel();
                channel.truncate(channel.size() - bytes % frameBytes);
            }
        } catch (IOException alsoFailed) {
            failure.addSuppressed(alsoFailed);
        }
        return failure;
    }

    /** Ends a write to a pipe that nobody reads. For any thread. */
    void abort() throws IOException {
        if (pipe.isPresent()) {
            pipe.get().close();
        }
    }

    @Override
    public void close() throws IOException {
        abort();
        if (claim.isPresent()) {
            claim.get().close();
            if (created && output.isEmpty()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
