package org.smradio.host.output;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Replaces a file so that it has its old content or its new one, never a part, even after a power cut. */
public final class AtomicFile {
    /** Runs once the new content has been written, just before it takes the file's name. */
    public interface BeforeRename {
        void run() throws IOException;
    }

    private AtomicFile() {}

    /** Only for a file whose earlier content has been moved aside, or is the command's own. */
    public static void write(Path file, byte[] content) throws IOException {
        write(file, content, () -> {});
    }

    /**
     * The temporary name is fixed, so that the next run clears away what a killed one left. Hence the lock: Ctrl-C
     * may write while a periodic write is under way.
     */
    public static synchronized void write(Path file, byte[] content, BeforeRename before) throws IOException {
        Path dir = file.toAbsolutePath().getParent();
        Path temporary = dir.resolve("." + file.getFileName() + ".tmp");
        try {
            if (!Files.isDirectory(dir)) {
                Files.createDirectories(dir);
            }
            Files.write(temporary, content);
            // Not through a channel, which an interrupt of this thread would close.
            try (RandomAccessFile written = new RandomAccessFile(temporary.toFile(), "rw")) {
                written.getFD().sync();
            }
            before.run();
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException cause) {
            IOException failure = cause.getCause() instanceof IOException
                    ? cause
                    : new IOException("Cannot write " + file + ": " + IoErrors.reason(cause) + ".", cause);
            try {
                Files.deleteIfExists(temporary);
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
    }
}
