package org.smradio.host.recordings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Files on disk. */
record Folder(Path path) implements Shelf {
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
    public Optional<Entry> get(String name) {
        try {
            return Optional.of(path.resolve(name))
                    .filter(file -> Files.exists(file) && !Files.isDirectory(file))
                    .map(Entry::of);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    @Override
    public String describe(String name) {
        return Words.printable(path.toString().isEmpty() ? name : path + "/" + name);
    }
}
