package org.smradio.host.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;

/** The folder of {@code --out}, locked for one command. If nothing is written, closing it leaves no trace. */
public final class OutputFolder implements Closeable {
    /** A simulation and a live command write different files, so one of each may use a folder at a time. */
    public enum Use {
        SIMULATION(".lock", "run"),
        LIVE(".live.lock", "link, tx, rx or sound");

        private final String lockFile;
        private final String commands;

        Use(String lockFile, String commands) {
            this.lockFile = lockFile;
            this.commands = commands;
        }
    }

    private static final String FIX = "Choose another folder with --out.";

    private final Path dir;
    private final Path lockFile;
    private final FileClaim lock;
    private final List<Path> created;
    private final Backups backups;
    private final Set<String> written = new HashSet<>();

    private OutputFolder(Path dir, Path lockFile, FileClaim lock, List<Path> created, Consumer<String> notes) {
        this.dir = dir;
        this.lockFile = lockFile;
        this.lock = lock;
        this.created = created;
        backups = new Backups(dir, notes);
    }

    /**
     * Creates the folder if need be, and locks it.
     *
     * @param notes is told where earlier data has gone
     * @throws BadInputException if it cannot be written, or another command has it
     */
    public static OutputFolder open(Path dir, Use use, Consumer<String> notes) throws IOException {
        List<Path> created = new ArrayList<>();
        for (Path missing = dir.toAbsolutePath().normalize(); Files.notExists(missing); missing = missing.getParent()) {
            created.add(missing);
        }
        Path lockFile = dir.resolve(use.lockFile);
        Optional<FileClaim> lock;
        try {
            if (!Files.isDirectory(dir)) {
                Files.createDirectories(dir);
            }
            lock = FileClaim.tryToWrite(lockFile);
        } catch (FileSystemException e) {
            throw new BadInputException("Cannot write results to %s: %s.".formatted(dir, IoErrors.reason(e)), FIX);
        }
        if (lock.isEmpty()) {
            throw new BadInputException(
                    "Another %s is writing to %s.".formatted(use.commands, dir),
                    "Wait for it, or choose another folder with --out.");
        }
        return new OutputFolder(dir, lockFile, lock.get(), created, notes);
    }

    public Path path() {
        return dir;
    }

    public Backups backups() {
        return backups;
    }

    /** For outputs that can have no other name: throws a {@link BadInputException} if one is, or holds, an input. */
    public void refuseInputs(List<String> names) throws IOException {
        for (String name : names) {
            if (Backups.holdsInput(dir.resolve(name))) {
                throw new BadInputException(
                        "The output %s would replace a file that this command reads.".formatted(dir.resolve(name)),
                        FIX);
            }
        }
    }

    /** Moves aside what {@link #write} would replace, so that no earlier file is taken for this command's. */
    public synchronized void clear(List<String> names) throws IOException {
        List<String> free = new ArrayList<>();
        for (String name : names) {
            free.add(freeName(name));
        }
        backups.moveAside(free);
    }

    /**
     * Writes a file in one step, as often as needed. Any file of that name that it has not written itself is moved
     * aside first. If this command or another is reading that file, it stays, and channels.npy becomes channels-2.npy.
     *
     * @return where the file is
     */
    public synchronized Path write(String name, byte[] content) throws IOException {
        String free = freeName(name);
        Path file = dir.resolve(free);
        AtomicFile.write(file, content, () -> backups.moveAside(written.contains(free) ? List.of() : List.of(free)));
        written.add(free);
        return file;
    }

    private String freeName(String name) throws IOException {
        String free = name;
        for (int number = 2; !written.contains(free) && FileClaim.isInUse(dir.resolve(free)); number++) {
            free = name.replaceFirst("(\\.[^.]*)?$", "-" + number + "$1");
        }
        return free;
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            Files.deleteIfExists(lockFile);
        } catch (FileSystemException notOursToDelete) {
            // The lock is released all the same, and the next command takes the file over.
            return;
        }
        for (Path folder : created) {
            try {
                Files.deleteIfExists(folder);
            } catch (DirectoryNotEmptyException inUse) {
                return;
            }
        }
    }
}
