package org.smradio.host.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import org.smradio.api.BadInputException;

/** Keeps a file from being overwritten while this process, or another smradio, reads or writes it. */
final class FileClaim implements Closeable {
    /** Past any data, since a lock on Windows would bar other readers. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    /** By the file's identity, so that links and other spellings of a path count as the same file. */
    private static final Map<Object, FileClaim> CLAIMS = new HashMap<>();

    private final Object identity;
    private final boolean writing;
    private final FileChannel channel;
    private int holders = 1;

    private FileClaim(Object identity, boolean writing, FileChannel channel) {
        this.identity = identity;
        this.writing = writing;
        this.channel = channel;
    }

    /** Another process may still be writing it; that does no harm. */
    static Closeable toRead(Path file) throws IOException {
        if (Addresses.isPipe(file)) {
            return () -> {};
        }
        Object identity = identity(file);
        synchronized (CLAIMS) {
            FileClaim claim = CLAIMS.get(identity);
            if (claim == null) {
                claim = new FileClaim(identity, false, FileChannel.open(file));
                claim.lock();
                CLAIMS.put(identity, claim);
            } else if (claim.writing) {
                throw bothWays(file);
            } else {
                claim.holders++;
            }
            return claim;
        }
    }

    /** Creates the file if it is missing, and leaves its content alone. */
    static FileClaim toWrite(Path file) throws IOException {
        synchronized (CLAIMS) {
            refuseIfClaimed(file);
            FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
            FileClaim claim = new FileClaim(identity(file), true, channel);
            if (!claim.lock()) {
                channel.close();
                throw new BadInputException(
                        "Another program is reading or writing " + file + ".",
                        "Wait for it, or record to another name.");
            }
            CLAIMS.put(claim.identity, claim);
            return claim;
        }
    }

    static void refuseIfClaimed(Path file) throws IOException {
        synchronized (CLAIMS) {
            FileClaim claim = Files.exists(file) ? CLAIMS.get(identity(file)) : null;
            if (claim != null) {
                throw claim.writing
                        ? new BadInputException(file + " would be written twice at once.", "Give each its own name.")
                        : bothWays(file);
            }
        }
    }

    /** Whether other code of this process has the file open too, as with {@code --send}. Only Linux can tell. */
    boolean openElsewhere() {
        Path descriptors = Path.of("/proc/self/fd");
        return new Folder(descriptors)
                        .names().stream()
                                .filter(name -> isSameFile(descriptors.resolve(name)))
                                .count()
                > 1;
    }

    private boolean isSameFile(Path other) {
        try {
            return identity(other).equals(identity);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }

    static BadInputException bothWays(Path file) {
        return new BadInputException(file + " would be overwritten while it is being read.", "Record to another name.");
    }

    private static Object identity(Path file) throws IOException {
        Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return key != null ? key : file.toRealPath();
    }

    private boolean lock() {
        try {
            return channel.tryLock(LOCKED_BYTE, 1, !writing) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            // Some network disks have no locks, which is no reason to refuse.
            return true;
        }
    }

    FileChannel channel() {
        return channel;
    }

    @Override
    public void close() throws IOException {
        synchronized (CLAIMS) {
            if (--holders == 0) {
                CLAIMS.remove(identity);
                channel.close();
            }
        }
    }
}
