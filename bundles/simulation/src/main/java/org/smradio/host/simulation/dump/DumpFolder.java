package org.smradio.host.simulation.dump;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.output.TemporaryFolder;

/** A dump or training data, with its index. It is written into a temporary folder, so that it can be compared with the one before. */
public final class DumpFolder implements Closeable {
    static final int FORMAT_VERSION = 1;
    static final String INDEX = "index.json";

    private final Path dump;
    private final TemporaryFolder temporary;

    DumpFolder(Path dump) throws IOException {
        this.dump = dump;
        temporary = TemporaryFolder.createIn(Files.isDirectory(dump) ? dump : Files.createDirectories(dump));
    }

    /** The index and the points' folders, relative to the run's folder. Whatever else lies there is the user's. */
    public static List<String> filesIn(Path results) throws IOException {
        return list(results.resolve(Dump.FOLDER)).stream()
                .map(entry -> entry.getFileName().toString())
                .filter(name -> name.equals(INDEX) || name.matches("curve-[0-9]+-point-[0-9]+"))
                .map(name -> Dump.FOLDER + "/" + name)
                .toList();
    }

    /** For once {@link #filesIn} have been moved aside. */
    public static void removeIfEmpty(Path results) throws IOException {
        Path dump = results.resolve(Dump.FOLDER);
        if (Files.isDirectory(dump, LinkOption.NOFOLLOW_LINKS) && list(dump).isEmpty()) {
            Files.delete(dump);
        }
    }

    /** Where the files lie until they are published. */
    Path path() {
        return temporary.path();
    }

    /** For a point, counted from 0 as in results.json. */
    Path create(int curve, int point) throws IOException {
        return Files.createDirectories(temporary.path().resolve("curve-" + curve + "-point-" + point));
    }

    /** Moves earlier files out of the way. */
    interface Clearing {
        void run() throws IOException;
    }

    /** Gives the files their place, with the index last. Earlier ones are moved aside, unless they are the same. */
    void publish(Record index, Clearing moveAside) throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> tree = Files.walk(path())) {
            tree.filter(file -> file.toString().endsWith(".npy")).sorted().forEach(files::add);
        }
        files.add(Files.write(path().resolve(INDEX), JsonMapping.document(index)));
        if (areInPlace(files)) {
            return;
        }
        moveAside.run();
        for (Path file : files) {
            Files.createDirectories(placeOf(file).getParent());
            Files.move(file, placeOf(file), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private boolean areInPlace(List<Path> files) throws IOException {
        for (Path file : files) {
            if (!Files.isRegularFile(placeOf(file)) || Files.mismatch(file, placeOf(file)) >= 0) {
                return false;
            }
        }
        return true;
    }

    private Path placeOf(Path file) {
        return dump.resolve(temporary.path().relativize(file));
    }

    @Override
    public void close() throws IOException {
        temporary.close();
    }

    /** Empty for what is no folder. */
    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return entries.sorted().toList();
        }
    }
}
