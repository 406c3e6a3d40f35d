package org.smradio.host.recordings;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.dsp.TypedPath;

/** Paths as users type them after {@code sigmf:} and {@code raw:TYPE:}. */
final class Addresses {
    private Addresses() {}

    /** A shell leaves a tilde after a colon or a comma alone. */
    static Path path(String typed) {
        String text = typed.strip();
        try {
            return TypedPath.of(text);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    Words.quote(text) + " is no path: " + e.getReason() + ".", "Use another name for the recording.");
        }
    }

    static List<Path> paths(String list) {
        return Stream.of(list.split(",", -1))
                .filter(each -> !each.isBlank())
                .map(Addresses::path)
                .toList();
    }

    static String name(Path path) {
        return Objects.toString(path.getFileName(), "");
    }

    static Path folder(Path file) {
        return Objects.requireNonNullElse(file.getParent(), Path.of(""));
    }

    /** A FIFO, a terminal or a device: it has no size, and may keep its user waiting. */
    static boolean isPipe(Path path) {
        return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    }
}
