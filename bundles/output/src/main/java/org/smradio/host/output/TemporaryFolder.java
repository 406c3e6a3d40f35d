package org.smradio.host.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * A folder that is deleted when it is closed or, if the process is killed, by the next process that makes one in the
 * same place. Its owner holds a lock on a file inside it, so a folder whose lock is free has no living owner.
 *
 * <p>It uses only the JDK, since the launcher needs it before Felix starts.
 */
public final class TemporaryFolder implements Closeable {
    private static final String PREFIX = "smradio-tmp-";
    private static final String LOCK = ".owner";
    private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-";

    private final Path path;
    private final FileChannel lock;

    private TemporaryFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** In the system's temporary folder. */
    public static TemporaryFolder create() throws IOException {
        return createIn(Path.of(System.getProperty("java.io.tmpdir")));
    }

    public static TemporaryFolder createIn(Path parent) throws IOException {
        Path path = Files.createTempDirectory(parent, OWN_PREFIX);
        Path unlocked = path.resolve(LOCK + ".tmp");
        FileChannel lock = FileChannel.open(unlocked, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            // The file gets its name only once it is locked, so a folder that is being set up never looks abandoned.
            if (lock.tryLock() != null) {
                Files.move(unlocked, path.resolve(LOCK));
            }
            removeAbandoned(parent, Files.getOwner(path));
        } catch (IOException | DirectoryIteratorException noLocksOrNoListing) {
            // The folder still serves; only the tidying up after a kill is lost.
            return new TemporaryFolder(path, lock);
        }
        return new TemporaryFolder(path, lock);
    }

    /** Whether a file lies in one of this process's temporary folders, and so will not last. */
    public static boolean holds(Path file) {
        return String.valueOf(file.toAbsolutePath().getParent().getFileName()).startsWith(OWN_PREFIX);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            delete(path);
        }
    }

    private static void removeAbandoned(Path parent, UserPrincipal user) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path folder : folders) {
                // Merely opening and closing one of its own lock files would cost this process the lock.
                if (!folder.getFileName().toString().startsWith(OWN_PREFIX)) {
                    removeIfAbandoned(folder, user);
                }
            }
        }
    }

    private static void removeIfAbandoned(Path folder, UserPrincipal user) {
        try {
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                    && Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(user)) {
                try (FileChannel lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
                    if (lock.tryLock() != null) {
                        delete(folder);
                    }
                }
            }
        } catch (IOException | UncheckedIOException | OverlappingFileLockException notOursOrGoneMeanwhile) {
            // It is left alone, and must not keep the other folders or the command waiting.
            return;
        }
    }

    /**
     * Deletes any folder with all that is in it, and follows no links. It need not exist. A lock file goes last, so that
     * the next process finishes a removal that was cut short.
     */
    public static void delete(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        Path lockFile = folder.resolve(LOCK);
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
                if (!file.equals(lockFile) && !file.equals(folder)) {
                    Files.deleteIfExists(file);
                }
            }
        }
        Files.deleteIfExists(lockFile);
        Files.deleteIfExists(folder);
    }
}
