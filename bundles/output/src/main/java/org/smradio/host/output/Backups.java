package org.smradio.host.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Moves earlier data into a subfolder {@code earlier-DATE-TIME} of its own folder, and says so. Files keep their names,
 * so that a recording or a set of results opens there as it did before. Nothing is copied.
 */
public final class Backups {
    public static final String PREFIX = "earlier-";

    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss", Locale.ROOT);
    private static final List<String> DESCRIPTORS = List.of("/dev/fd", "/dev/stdout", "/dev/stderr", "/proc");

    private final Path dir;
    private final Consumer<String> notes;
    private Path subfolder;

    /** For the files of one folder. All that it moves goes into one subfolder, unless a name comes twice. */
    public Backups(Path dir, Consumer<String> notes) {
        this.dir = dir;
        this.notes = notes;
    }

    /** Whether it is a pipe, a device or an inherited descriptor, which is written in place and never moved. */
    public static boolean isStream(Path path) {
        return (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path))
                || DESCRIPTORS.stream().anyMatch(path::startsWith);
    }

    /** Clears the way for new files of these names, which may lie in different folders. */
    public static void moveAside(List<Path> files, Consumer<String> notes) throws IOException {
        Map<Path, List<String>> byFolder = new LinkedHashMap<>();
        for (Path file : files) {
            if (!isStream(file)) {
                byFolder.computeIfAbsent(folderOf(file), first -> new ArrayList<>())
                        .add(file.getFileName().toString());
            }
        }
        for (Map.Entry<Path, List<String>> folder : byFolder.entrySet()) {
            new Backups(folder.getKey(), notes).moveAside(folder.getValue());
        }
    }

    /** As {@link #replace(String, byte[])}, for a single file. */
    public static void replace(Path file, byte[] content, Consumer<String> notes) throws IOException {
        new Backups(folderOf(file), notes).replace(file.getFileName().toString(), content);
    }

    /** Writes a file in one step. An earlier one is moved aside, unless it has this very content. */
    public void replace(String name, byte[] content) throws IOException {
        Path file = dir.resolve(name);
        if (isStream(file)) {
            Files.write(file, content, StandardOpenOption.APPEND);
            return;
        }
        FileClaim.refuseIfInUse(file);
        if (!Files.isRegularFile(file)) {
            AtomicFile.write(file, content);
        } else if (Files.size(file) != content.length || !Arrays.equals(Files.readAllBytes(file), content)) {
            AtomicFile.write(file, content, () -> moveAside(List.of(name)));
        }
    }

    /** Moves these files or folders, as far as they exist, and names them to the user. */
    public void moveAside(List<String> names) throws IOException {
        List<String> moved = move(names);
        if (!moved.isEmpty()) {
            notes.accept("Moved the earlier %s to %s.".formatted(String.join(", ", moved), subfolder));
        }
    }

    /** As {@link #moveAside(List)}, but the user is told {@code what} they are, and the reason in whole sentences. */
    public void moveAside(List<String> names, String what, String reason) throws IOException {
        if (!move(names).isEmpty()) {
            notes.accept("Moved the earlier %s to %s.%s".formatted(what, subfolder, (" " + reason).stripTrailing()));
        }
    }

    private List<String> move(List<String> names) throws IOException {
        List<String> present = new ArrayList<>();
        for (String name : names.stream().distinct().toList()) {
            if (holdsData(dir.resolve(name))) {
                present.add(name);
            }
        }
        try {
            if (!present.isEmpty() && (subfolder == null || present.stream().anyMatch(this::isTaken))) {
                subfolder = newSubfolder();
            }
            for (String name : present) {
                move(dir.resolve(name), subfolder.resolve(name));
            }
        } catch (IOException e) {
            throw new IOException(
                    "Cannot write %s, since the earlier one cannot be moved aside: %s."
                            .formatted(dir.resolve(present.get(0)), IoErrors.reason(e)),
                    e);
        }
        return present;
    }

    private boolean isTaken(String name) {
        return Files.exists(subfolder.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    /** An input is not earlier data, and an empty file, as from mktemp, holds none. */
    private static boolean holdsData(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return Files.isRegularFile(path) && Files.size(path) > 0 && !FileClaim.isInput(path);
        }
        try (Stream<Path> tree = Files.walk(path)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                if (holdsData(file)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether this file, or any in this folder, is an input of the command. */
    static boolean holdsInput(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return FileClaim.isInput(path);
        }
        try (Stream<Path> tree = Files.walk(path.toRealPath())) {
            for (Path file : tree.toList()) {
                if (FileClaim.isInput(file)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static void move(Path from, Path to) throws IOException {
        if (FileClaim.isInput(from)) {
            return;
        }
        Files.createDirectories(to.getParent());
        if (Files.isSymbolicLink(from) && Files.exists(from)) {
            // A relative link would dangle in the subfolder. What it points to stays where it is.
            Files.createSymbolicLink(to, from.toRealPath());
            Files.delete(from);
        } else if (Files.isDirectory(from)) {
            // File by file, since it may hold an input or lie on another disk.
            try (Stream<Path> entries = Files.list(from)) {
                for (Path entry : entries.toList()) {
                    move(entry, to.resolve(entry.getFileName()));
                }
            }
            if (!holdsInput(from)) {
                Files.delete(from);
            }
        } else {
            Files.move(from, to);
        }
    }

    private Path newSubfolder() throws IOException {
        String name = PREFIX + LocalDateTime.now(ZoneId.systemDefault()).format(DATE);
        for (int number = 1; ; number++) {
            Path candidate = dir.resolve(number == 1 ? name : name + "-" + number);
            if (candidate.toFile().mkdir()) {
                return candidate;
            }
            if (!Files.exists(candidate, LinkOption.NOFOLLOW_LINKS)) {
                // Not a clash with another command in the same second, so this throws with the real cause.
                return Files.createDirectory(candidate);
            }
        }
    }

    /** The folder of a file, which for a bare name is the working directory. */
    public static Path folderOf(Path file) {
        return Objects.requireNonNullElse(file.getParent(), Path.of(""));
    }
}
