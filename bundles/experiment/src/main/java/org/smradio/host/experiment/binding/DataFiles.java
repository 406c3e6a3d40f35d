package org.smradio.host.experiment.binding;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.smradio.api.DataFile;
import org.smradio.files.TypedPath;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.TextFile;
import org.smradio.host.experiment.document.Words;

/** Finds the data files that one experiment names, and hashes each of them once. */
final class DataFiles {
    private static final long MAX_BYTES = 4L << 30;

    private final Path folder;
    private final Map<Path, String> hashes = new ConcurrentHashMap<>();

    DataFiles(Path folder) {
        this.folder = folder;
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
            return new DataFile(name.text(), path, hashes.get(path));
        } catch (IOException | InvalidPathException e) {
            throw name.error("the file " + name.shown() + " cannot be read.", "Check its path and its permissions.");
        }
    }

    private Path locate(Node.Scalar name) {
        Path path = folder.resolve(TypedPath.of(name.text().replace('\\', '/')));
        if (!Files.exists(path)) {
            throw name.error(
                    "there is no file " + name.shown() + " (looked for " + Words.printable(path.toString(), 200) + ").",
                    TextFile.similarFile(path) + "A path is relative to the experiment file.");
        }
        if (!Files.isRegularFile(path)) {
            String what = Files.isDirectory(path) ? " is a folder." : " is not an ordinary file.";
            throw name.error(name.shown() + what, "Name the data file itself.");
        }
        return path;
    }
}
