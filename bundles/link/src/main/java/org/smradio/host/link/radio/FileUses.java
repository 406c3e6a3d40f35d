package org.smradio.host.link.radio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.dsp.TypedPath;

/** Keeps a link from writing over a file that it also reads or writes. */
public final class FileUses {
    private static final String SIGMF = "(?i)\\.sigmf(-data|-meta|-collection)?$";
    private static final List<String> SIGMF_ENDS = List.of(".sigmf", ".sigmf-data", ".sigmf-meta", ".sigmf-collection");
    private static final Path OPEN_FILES = Path.of("/proc/self/fd");

    private final List<Use> uses = new ArrayList<>();

    private record Use(String by, Path path) {}

    /** The files that a recording's address can name. */
    public static List<Path> filesOf(RadioSpec recording) {
        String address = recording.address();
        Stream<String> names = recording.name().equals("raw")
                ? Stream.of(address.substring(address.indexOf(':') + 1).split(","))
                : Stream.concat(
                        Stream.of(address), SIGMF_ENDS.stream().map(end -> address.replaceFirst(SIGMF, "") + end));
        return names.flatMap(name -> path(name).stream()).toList();
    }

    /** Whether a recording goes to named pipes or devices alone, and so fills no disk. */
    public static boolean arePipes(RadioSpec recording) {
        return filesOf(recording).stream()
                .allMatch(file -> Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }

    /** Notes files that something such as {@code --send} uses. */
    public synchronized void add(String by, List<Path> files) {
        files.forEach(file -> uses.add(new Use(by, file)));
    }

    /** Refuses files that are in use. Call it once the inputs are open, so that it sees files that they refer to. */
    public synchronized void checkFree(String option, List<Path> files) {
        List<Use> all = new ArrayList<>(uses);
        all.addAll(openFiles());
        for (Path file : files) {
            for (Use use : all) {
                if (same(file, use.path())) {
                    throw new BadInputException(
                            "%s would write over %s, which %s uses.".formatted(option, file, use.by()),
                            "Give " + option + " another name.");
                }
            }
        }
    }

    /** Where the system lists them: standard input, and a dataset that a recording's metadata names. */
    private static List<Use> openFiles() {
        try (Stream<Path> open = Files.list(OPEN_FILES)) {
            return open.filter(file -> !file.endsWith("1") && !file.endsWith("2") && Files.isRegularFile(file))
                    .map(file -> new Use(file.endsWith("0") ? "standard input" : "this link", file))
                    .toList();
        } catch (IOException | UncheckedIOException notListedHere) {
            return List.of();
        }
    }

    private static boolean same(Path one, Path other) {
        try {
            if (Files.exists(one) || Files.exists(other)) {
                return Files.isRegularFile(one) && Files.isSameFile(one, other);
            }
            return one.toAbsolutePath()
                    .normalize()
                    .equals(other.toAbsolutePath().normalize());
        } catch (IOException oneIsMissing) {
            return false;
        }
    }

    private static Optional<Path> path(String name) {
        try {
            return Optional.of(TypedPath.of(name));
        } catch (InvalidPathException leftToTheRecording) {
            return Optional.empty();
        }
    }
}
