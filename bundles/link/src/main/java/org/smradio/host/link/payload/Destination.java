package org.smradio.host.link.payload;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.host.output.Backups;
import org.smradio.host.output.FileClaim;
import org.smradio.host.output.TemporaryFolder;

/**
 * Where a received file goes. Nothing is opened before its first byte or its end has come. A file grows as
 * NAME.partial, and takes its name only when its hash matches. A stream gets its bytes in order; where later passes can
 * fill the holes, what follows one waits in a temporary file.
 */
public final class Destination implements Closeable {
    private static final String PARTIAL = ".partial";

    private final Optional<Path> path;
    private final List<Path> files;
    private final Consumer<String> notes;
    private final byte[] zeros = new byte[1 << 16];
    private RandomAccessFile store;
    private Closeable storeOwner = () -> {};
    private OutputStream stream;
    private long streamed;
    private volatile Optional<Path> partial = Optional.empty();

    /**
     * A file, a named pipe or {@link FileSender#STANDARD}; with no path the file is only checked.
     *
     * @param notes is told where an earlier file has gone
     */
    public Destination(Optional<Path> path, Consumer<String> notes) {
        this.path = path;
        this.notes = notes;
        Optional<Path> named = path.filter(given -> !given.equals(FileSender.STANDARD));
        named.ifPresent(Destination::check);
        files = named.filter(given -> !Backups.isStream(given))
                .map(file -> List.of(file, file.resolveSibling(file.getFileName() + PARTIAL)))
                .orElse(List.of());
    }

    /** The file's name and its partial name; none for a stream. */
    public List<Path> files() {
        return files;
    }

    /** Throws a {@link BadInputException} if this command or another smradio uses one of the {@link #files}. */
    public void refuseIfInUse() throws IOException {
        try {
            for (Path file : files) {
                FileClaim.refuseIfInUse(file);
            }
        } catch (BadInputException e) {
            throw e.at("--receive");
        }
    }

    /** A sentence, with a space before it, on where the parts of an incomplete file are. For any thread. */
    public String whatIsKept(FileReport file) {
        if (partial.isPresent()) {
            return " What arrived is kept as %s%s."
                    .formatted(
                            partial.get(), file.missingBytes() > 0 ? ", with zeros in place of the missing bytes" : "");
        }
        return path.isPresent() && files.isEmpty() && file.missingBytes() > 0
                ? " The pipe got the bytes from the first that arrived to the last, with zeros in place of the missing ones."
                : "";
    }

    private static void check(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        String cause;
        if (Files.isDirectory(path)) {
            cause = "is a folder";
        } else if (!Files.isDirectory(folder)) {
            cause = "lies in a folder that does not exist";
        } else if ((Files.exists(path) && !Files.isWritable(path))
                || !(Backups.isStream(path) || Files.isWritable(folder))) {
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
        } else if (path.get().equals(FileSender.STANDARD)) {
            stream = new FileOutputStream(FileDescriptor.out);
        } else if (files.isEmpty()) {
            // It appends, since this may be a descriptor that the shell has opened with >>.
            stream = new FileOutputStream(path.get().toFile(), true);
        } else {
            openPartial(files.get(0), files.get(1));
        }
        if (stream != null && repeats) {
            TemporaryFolder spool = TemporaryFolder.create();
            storeOwner = spool;
            store = new RandomAccessFile(spool.path().resolve("received").toFile(), "rw");
        }
    }

    private void openPartial(Path target, Path file) throws IOException {
        try {
            storeOwner = FileClaim.toReplace(file, notes);
        } catch (BadInputException e) {
            throw new IOException("another smradio is sending or receiving " + file, e);
        }
        store = new RandomAccessFile(file.toFile(), "rw");
        partial = Optional.of(file);
        // A file that the user has made private stays so.
        if (Files.isRegularFile(target) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
            try {
                Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(target));
            } catch (FileSystemException fixedModes) {
                notes.accept("%s cannot be given the permissions of %s.".formatted(file, target));
            }
        }
    }

    /** Gives a whole file its name. An earlier file of that name is moved aside, unless it has the same bytes. */
    void publish() throws IOException {
        if (partial.isEmpty()) {
            return;
        }
        Path target = files.get(0);
        store.getFD().sync();
        // Windows renames no open file.
        store.close();
        try {
            if (Files.isRegularFile(target) && Files.mismatch(partial.get(), target) < 0) {
                Files.delete(partial.get());
            } else {
                FileClaim.refuseIfInUse(target);
                Backups.moveAside(List.of(target), notes);
                Files.move(partial.get(), target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException | BadInputException e) {
            throw new IOException(
                    "The file is complete, but it cannot be renamed, so it is kept as %s. %s"
                            .formatted(
                                    partial.get(),
                                    e instanceof BadInputException refusal ? refusal.problem() : e.getMessage()),
                    e);
        }
        partial = Optional.empty();
    }

    /** Says whether the bytes were kept, so that a hole before them can be filled later. */
    boolean keep(long offset, byte[] bytes, int from, int count) throws IOException {
        if (store != null) {
            store.seek(offset);
            store.write(bytes, from, count);
        }
        return store != null;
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

    /** Forgets all that was kept, and says whether it could: what a stream has been given cannot be taken back. */
    boolean restart() throws IOException {
        boolean possible = streamed == 0 || path.isEmpty();
        if (possible && store != null) {
            store.setLength(0);
        }
        return possible;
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
        String name = path.map(named -> named.equals(FileSender.STANDARD) ? "standard output" : named.toString())
                .orElse("a temporary file");
        return new IOException("Cannot write to %s: %s.".formatted(name, cause.getMessage()), cause);
    }

    @Override
    public void close() throws IOException {
        if (store != null) {
            store.close();
        }
        storeOwner.close();
        storeOwner = () -> {};
        if (stream != null && !path.equals(Optional.of(FileSender.STANDARD))) {
            stream.close();
        }
    }
}
