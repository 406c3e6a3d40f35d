package org.smradio.host.recordings.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Files on disk. */
public record Folder(Path path) implements Container {
    @Override
    public List<String> names() {
        try (Stream<Path> files = Files.list(path)) {
            return files.map(Addresses::name).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            // Whoever asked goes on to report the file that is missing.
            return List.of();
        }
    }

    @Override
    public Optional<InputFile> get(String name) {
        try {
            return Optional.of(path.resolve(name))
                    .filter(file -> Files.exists(file) && !Files.isDirectory(file))
                    .map(InputFile::of);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    @Override
    public String describe(String name) {
        return Messages.printable(path.toString().isEmpty() ? name : path + "/" + name);
    }
}
