package org.smradio.host.recordings.files;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.files.TypedPath;

/** Paths as users type them after {@code sigmf:} and {@code raw:TYPE:}. */
public final class Addresses {
    private Addresses() {}

    /** A shell leaves a tilde after a colon or a comma alone. */
    public static Path path(String typed) {
        String text = typed.strip();
        try {
            return TypedPath.of(text);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    Messages.quote(text) + " is not a valid path: " + e.getReason() + ".",
                    "Use another name for the recording.");
        }
    }

    public static List<Path> paths(String list) {
        return Stream.of(list.split(",", -1))
                .filter(each -> !each.isBlank())
                .map(Addresses::path)
                .toList();
    }

    public static String name(Path path) {
        return Objects.toString(path.getFileName(), "");
    }

    /** A FIFO, a terminal or a device: it has no size, and may keep its user waiting. */
    public static boolean isPipe(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }
}
