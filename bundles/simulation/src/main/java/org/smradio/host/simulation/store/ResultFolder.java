package org.smradio.host.simulation.store;

import com.fasterxml.jackson.core.JacksonException;
import java.io.BufferedOutputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;

/**
 * The folder of one run, locked against other runs. Before it takes a checkpoint that lacks something of the one
 * before, it moves all results to a dated subfolder.
 */
public final class ResultFolder implements AutoCloseable {
    private static final String CHECKPOINT = "checkpoint.json";
    private static final String LOCK = ".lock";
    private static final String ARCHIVE_PREFIX = "earlier-";
    private static final DateTimeFormatter ARCHIVE_DATE = DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss", Locale.ROOT);
    private static final int ARCHIVES_SEARCHED = 20;

    private final Path dir;
    private final List<String> resultFiles;
    private final Consumer<String> notes;
    private final FileChannel lock;
    private List<StoredPoint> current = List.of();

    private ResultFolder(Path dir, List<String> resultFiles, Consumer<String> notes, FileChannel lock) {
        this.dir = dir;
        this.resultFiles = resultFiles;
        this.notes = notes;
        this.lock = lock;
    }

    /**
     * Creates the folder if need be.
     *
     * @param resultFiles the names of the files that others derive from the checkpoint
     * @throws BadInputException if it cannot be written, or another run has it
     */
    public static ResultFolder open(Path dir, List<String> resultFiles, Consumer<String> notes) throws IOException {
        ResultFolder folder = new ResultFolder(dir, resultFiles, notes, lock(dir));
        try {
            folder.load();
            return folder;
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static FileChannel lock(Path dir) throws IOException {
        FileChannel channel;
        try {
            if (!Files.isDirectory(dir)) {
                Files.createDirectories(dir);
            }
            channel = FileChannel.open(dir.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException e) {
            String cause = e instanceof FileAlreadyExistsException
                    ? e.getFile() + " is a file"
                    : Objects.requireNonNullElse(e.getReason(), "Permission denied");
            throw new BadInputException(
                    "Cannot write results to %s: %s.".formatted(dir, cause), "Choose another folder with --out.");
        }
        if (!tryLock(channel)) {
            channel.close();
            throw new BadInputException(
                    "Another run is writing to %s.".formatted(dir),
                    "Wait for it, or choose another folder with --out.");
        }
        return channel;
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException noLocksOnThisFileSystem) {
            // Common on a cluster's shared disks, and no reason to refuse the run.
            return true;
        }
    }

    private void load() throws IOException {
        Optional<List<StoredPoint>> stored = read(dir);
        if (stored.isPresent()) {
            current = stored.get();
        } else if (Files.exists(dir.resolve(CHECKPOINT))) {
            archive(CHECKPOINT + " is damaged");
        } else if (resultFiles.stream().anyMatch(name -> Files.exists(dir.resolve(name)))) {
            archive("They have no " + CHECKPOINT + " to say how they were made");
        }
    }

    private static Optional<List<StoredPoint>> read(Path folder) throws IOException {
        try {
            return Optional.of(Checkpoint.read(folder.resolve(CHECKPOINT)));
        } catch (NoSuchFileException | JacksonException | CharConversionException unusable) {
            return Optional.empty();
        }
    }

    /** The points that a run may build on: those of the folder, then those of its newest subfolders. */
    public List<StoredPoint> stored() throws IOException {
        return withArchives(dir, current);
    }

    /** As {@link #stored}, but takes no lock and changes nothing. The folder need not exist. */
    public static List<StoredPoint> peek(Path dir) throws IOException {
        return Files.isDirectory(dir) ? withArchives(dir, read(dir).orElse(List.of())) : List.of();
    }

    private static List<StoredPoint> withArchives(Path dir, List<StoredPoint> current) throws IOException {
        List<StoredPoint> points = new ArrayList<>(current);
        try (Stream<Path> entries = Files.list(dir)) {
            List<Path> archives = entries.filter(
                            entry -> entry.getFileName().toString().startsWith(ARCHIVE_PREFIX))
                    .filter(Files::isDirectory)
                    .sorted(Comparator.reverseOrder())
                    .limit(ARCHIVES_SEARCHED)
                    .toList();
            for (Path archive : archives) {
                read(archive).ifPresent(points::addAll);
            }
        }
        return points;
    }

    /** Replaces the checkpoint in one step, so that a crash leaves the old one or the new one. */
    public void save(List<StoredPoint> points) throws IOException {
        Map<String, List<StoredPoint>> byKey = points.stream().collect(Collectors.groupingBy(StoredPoint::key));
        long lost = current.stream()
                .filter(old ->
                        byKey.getOrDefault(old.key(), List.of()).stream().noneMatch(point -> point.carriesOn(old)))
                .count();
        Path draft = dir.resolve("." + CHECKPOINT + ".tmp");
        try {
            try (FileChannel channel = FileChannel.open(
                    draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
                Checkpoint.write(points, out);
                out.flush();
                channel.force(false);
            }
            if (lost > 0) {
                archive(
                        "This run drops or replaces %d of their %d points, since the settings, the stop, data or code differ"
                                .formatted(lost, current.size()));
            }
            Files.move(draft, dir.resolve(CHECKPOINT), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        current = points;
    }

    private void archive(String reason) throws IOException {
        String name = ARCHIVE_PREFIX + LocalDateTime.now(ZoneId.systemDefault()).format(ARCHIVE_DATE);
        Path archive = dir.resolve(name);
        for (int twin = 2; Files.exists(archive); twin++) {
            archive = dir.resolve(name + "-" + twin);
        }
        Files.createDirectory(archive);
        for (String file :
                Stream.concat(resultFiles.stream(), Stream.of(CHECKPOINT)).toList()) {
            if (Files.exists(dir.resolve(file))) {
                Files.move(dir.resolve(file), archive.resolve(file));
            }
        }
        notes.accept("Moved the earlier results to %s. %s.".formatted(archive, reason));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
