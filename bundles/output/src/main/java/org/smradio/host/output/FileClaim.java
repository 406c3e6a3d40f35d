package org.smradio.host.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;

/**
 * Marks a file as being read or written, for this process and for every other smradio. Claims are kept by the file's
 * identity, so symbolic links, hard links and other spellings of a path count as the same file. The operating system
 * releases them however the process ends.
 */
public final class FileClaim implements Closeable {
    /** Past any data, since a lock on Windows would bar other readers. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    private static final String FIX = "Give the output another name.";

    /** Asked before a file is opened, since closing a second descriptor would release this process's POSIX lock. */
    private static final Map<Object, FileClaim> CLAIMS = new HashMap<>();

    private final Object identity;
    private final boolean writing;
    private final FileChannel channel;
    private final boolean locked;
    private FileLock lock;
    private int holders = 1;

    private FileClaim(Object identity, boolean writing, FileChannel channel) {
        this.identity = identity;
        this.writing = writing;
        this.channel = channel;
        locked = tryLock();
    }

    /** Claims an input. Pipes and devices need no claim. Another process may still be writing the file. */
    public static Closeable toRead(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return () -> {};
        }
        Object identity = identity(file);
        synchronized (CLAIMS) {
            FileClaim claim = CLAIMS.get(identity);
            if (claim == null) {
                claim = new FileClaim(identity, false, FileChannel.open(file));
                CLAIMS.put(identity, claim);
            } else if (claim.writing) {
                throw beingRead(file);
            } else {
                claim.holders++;
            }
            return claim;
        }
    }

    /**
     * Claims an output. It creates the file if it is missing, and leaves its content alone.
     *
     * @throws BadInputException if the file is in use
     */
    public static FileClaim toWrite(Path file) throws IOException {
        synchronized (CLAIMS) {
            refuseIfClaimed(file);
            return tryToWrite(file).orElseThrow(() -> usedElsewhere(file));
        }
    }

    /** As {@link #toWrite}, but moves an earlier file aside, so that the claimed one is empty. */
    public static FileClaim toReplace(Path file, Consumer<String> notes) throws IOException {
        FileClaim earlier = toWrite(file);
        try (earlier) {
            Backups.moveAside(List.of(file), notes);
        }
        return toWrite(file);
    }

    /** As {@link #toWrite}, but empty if the file is in use. */
    static Optional<FileClaim> tryToWrite(Path file) throws IOException {
        synchronized (CLAIMS) {
            if (claimOf(file).isPresent()) {
                return Optional.empty();
            }
            if (!Files.exists(file)) {
                FileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.CREATE)
                        .close();
            }
            Object identity = identity(file);
            FileClaim claim = new FileClaim(
                    identity, true, FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE));
            // The last holder may have moved or deleted the file just before it let go.
            if (!claim.locked || !Files.exists(file) || !identity(file).equals(identity)) {
                claim.channel.close();
                return Optional.empty();
            }
            CLAIMS.put(identity, claim);
            return Optional.of(claim);
        }
    }

    /** Throws a {@link BadInputException} if this process or another smradio reads or writes the file. */
    public static void refuseIfInUse(Path file) throws IOException {
        if (Files.isRegularFile(file) && Files.isWritable(file)) {
            toWrite(file).close();
        } else {
            refuseIfClaimed(file);
        }
    }

    /** Whether this process has claimed the file as an input. */
    static boolean isInput(Path file) throws IOException {
        return claimOf(file).filter(claim -> !claim.writing).isPresent();
    }

    /** Whether this process or another smradio has claimed the file. */
    static boolean isInUse(Path file) throws IOException {
        try {
            refuseIfInUse(file);
            return false;
        } catch (BadInputException inUse) {
            return true;
        }
    }

    /**
     * Takes the locks on all inputs again. POSIX drops a lock whenever the process closes any descriptor of the file, as
     * a plugin does after it has read its data, so a long command calls this now and then.
     */
    public static void renewInputs() throws IOException {
        synchronized (CLAIMS) {
            for (FileClaim claim : CLAIMS.values()) {
                if (!claim.writing && claim.lock != null) {
                    claim.lock.release();
                    claim.tryLock();
                }
            }
        }
    }

    /** Whether another smradio was writing this input when it was claimed. */
    public static boolean isUnfinished(Path input) throws IOException {
        return claimOf(input).filter(claim -> !claim.locked).isPresent();
    }

    /** The open file, for reading and writing. */
    public FileChannel channel() {
        return channel;
    }

    @Override
    public void close() throws IOException {
        synchronized (CLAIMS) {
            if (holders > 0 && --holders == 0) {
                CLAIMS.remove(identity);
                channel.close();
            }
        }
    }

    private static void refuseIfClaimed(Path file) throws IOException {
        Optional<FileClaim> claim = claimOf(file);
        if (claim.isPresent()) {
            throw claim.get().writing
                    ? new BadInputException(file + " would be written twice at once.", "Give each its own name.")
                    : beingRead(file);
        }
    }

    private static Optional<FileClaim> claimOf(Path file) throws IOException {
        synchronized (CLAIMS) {
            return Files.isRegularFile(file) ? Optional.ofNullable(CLAIMS.get(identity(file))) : Optional.empty();
        }
    }

    private static BadInputException beingRead(Path file) {
        return new BadInputException(file + " would be overwritten while it is being read.", FIX);
    }

    private static BadInputException usedElsewhere(Path file) {
        return new BadInputException(
                "Another program is reading or writing " + file + ".", "Wait for it, or give the output another name.");
    }

    private static Object identity(Path file) throws IOException {
        Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return key != null ? key : file.toRealPath();
    }

    private boolean tryLock() {
        try {
            lock = channel.tryLock(LOCKED_BYTE, 1, !writing);
            return lock != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return !writing;
        } catch (IOException noLocksOnThisFileSystem) {
            // Common on a cluster's shared disks, and no reason to refuse.
            return true;
        }
    }
}
