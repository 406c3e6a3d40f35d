package org.smradio.host.experiment.binding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.files.TextFiles;
import org.smradio.files.TypedPath;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;

/** Finds the files that a user names: an experiment, and its data files, each of which is hashed once. */
public final class InputFiles {
    private static final long MAX_BYTES = 4L << 30;
    private static final int MAX_EXPERIMENT_MEGABYTES = 1;
    private static final int NEIGHBOURS_SEARCHED = 1000;

    private final Path folder;
    private final Map<Path, String> hashes = new ConcurrentHashMap<>();
    private final Map<String, Pinned> pinned = new ConcurrentHashMap<>();
    private final Map<String, DataFile> opened = new ConcurrentSkipListMap<>();

    /**
     * A data file of a run that is being repeated.
     *
     * @param name as the experiment has it
     * @param path relative to the folder of the run's results
     */
    public record Pinned(String name, String path, String sha256) {}

    InputFiles(Path folder) {
        this.folder = folder;
    }

    public static String readExperiment(Path file) {
        String place = Words.printable(file.toString(), 200);
        if (Files.isDirectory(file)) {
            throw new BadInputException("this is a folder, not an experiment file.", "Name a .yaml file.").at(place);
        }
        if (Files.notExists(file)) {
            throw new BadInputException("there is no such file.", similarFile(file) + "Check the path.").at(place);
        }
        return TextFiles.read(file, place, MAX_EXPERIMENT_MEGABYTES);
    }

    /** Makes a name stand for this file, and only with this content. */
    public void pin(Pinned file) {
        pinned.put(file.name(), file);
    }

    /** All that have been opened, by their names. */
    public List<DataFile> opened() {
        return List.copyOf(opened.values());
    }

    DataFile open(Node.Scalar name) {
        try {
            Path path = locate(name).toRealPath();
            if (Files.size(path) > MAX_BYTES) {
                throw name.error(
                        name.shown() + " is larger than 4 GB, the limit for a data file.", "Use a part of the data.");
            }
            if (!hashes.containsKey(path)) {
                hashes.put(path, Fingerprint.ofFile(path));
            }
            Pinned pin = pinned.get(name.text());
            if (pin != null && !pin.sha256().equals(hashes.get(path))) {
                throw name.error(
                        Words.printable(path.toString(), 200) + " has changed since the run that this file repeats.",
                        "Restore it. To use other data, name the file by another path, or remove it from repeat.files.");
            }
            DataFile file = new DataFile(name.text(), path, hashes.get(path));
            opened.put(name.text(), file);
            return file;
        } catch (IOException | InvalidPathException e) {
            throw name.error("the file " + name.shown() + " cannot be read.", "Check its path and its permissions.");
        }
    }

    private Path locate(Node.Scalar name) {
        Pinned pin = pinned.get(name.text());
        Path path = folder.resolve(pin == null ? TypedPath.of(name.text().replace('\\', '/')) : Path.of(pin.path()));
        // Results that are moved aside go to a subfolder, and leave their data files behind.
        if (pin != null
                && Files.notExists(path)
                && Files.exists(folder.resolve("..").resolve(pin.path()))) {
            path = folder.resolve("..").resolve(pin.path());
        }
        if (!Files.exists(path)) {
            throw name.error(
                    "there is no file " + name.shown() + " (looked for " + Words.printable(path.toString(), 200) + ").",
                    similarFile(path) + "A path is relative to the experiment file.");
        }
        if (!Files.isRegularFile(path)) {
            String what = Files.isDirectory(path) ? " is a folder." : " is not an ordinary file.";
            throw name.error(name.shown() + what, "Name the data file itself.");
        }
        return path;
    }

    /** "Did you mean x? " for a file beside the missing one, or nothing. A missing extension is tried first. */
    private static String similarFile(Path missing) {
        Path folder = missing.toAbsolutePath().getParent();
        if (folder == null) {
            return "";
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.limit(NEIGHBOURS_SEARCHED)
                    .filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .sorted()
                    .toList();
            String typed = missing.getFileName().toString();
            return names.stream()
                    .filter(name -> name.startsWith(typed + "."))
                    .findFirst()
                    .map(name -> Words.suggestion(name, List.of(name)))
                    .orElseGet(() -> Words.suggestion(typed, names));
        } catch (IOException e) {
            return "";
        }
    }
}
