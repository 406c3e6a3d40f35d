package org.smradio.host.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.DataFile;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentSource;
import org.smradio.host.output.AtomicFile;
import org.smradio.host.output.TemporaryFolder;

/**
 * The copy of an experiment in the folder of its results. It takes the first of the names experiment.yaml,
 * experiment-2.yaml and so on that no file of the user's has.
 */
final class ExperimentCopy {
    private static final String DATA_FOLDER = "experiment-inputs";
    /** A larger data file stays where it is, unless it is temporary, and the copy checks that it has not changed. */
    private static final long MAX_COPIED_BYTES = 16L << 20;

    private static final long MAX_TEXT_BYTES = 4L << 20;

    private final ExperimentSource source;
    private final Path dir;
    private final Map<DataFile, String> paths = new HashMap<>();
    private final String text;
    private final Path file;

    private ExperimentCopy(ExperimentSource source, Path dir) throws IOException {
        this.source = source;
        this.dir = dir;
        for (DataFile data : source.dataFiles()) {
            paths.put(data, pathOf(data));
        }
        text = source.copy(paths::get);
        Path candidate = dir.resolve("experiment.yaml");
        for (int number = 2; !isFree(candidate); number++) {
            candidate = dir.resolve("experiment-" + number + ".yaml");
        }
        file = candidate;
    }

    static Optional<ExperimentCopy> in(Path dir, Experiment experiment) throws IOException {
        return experiment.source().isEmpty()
                ? Optional.empty()
                : Optional.of(new ExperimentCopy(experiment.source().get(), dir));
    }

    /** A copied file is named by its content, so the runs that share a folder never replace each other's data. */
    private String pathOf(DataFile data) throws IOException {
        String extension = data.path().getFileName().toString().replaceFirst("^.*?((\\.\\w{1,10})?)$", "$1");
        String copied = DATA_FOLDER + "/" + data.sha256().substring(0, 16) + extension;
        if (Files.exists(dir.resolve(copied))
                || TemporaryFolder.holds(data.path())
                || (Files.exists(data.path()) && Files.size(data.path()) <= MAX_COPIED_BYTES)) {
            return copied;
        }
        Path from = Files.exists(dir) ? dir.toRealPath() : dir.toAbsolutePath().normalize();
        return (from.getRoot().equals(data.path().getRoot()) ? from.relativize(data.path()) : data.path())
                .toString()
                .replace(File.separatorChar, '/');
    }

    private boolean isFree(Path candidate) throws IOException {
        if (!Files.exists(candidate, LinkOption.NOFOLLOW_LINKS)) {
            return true;
        }
        String there = read(candidate);
        return there.equals(text) || (ExperimentSource.isUneditedCopy(there) && !isSource(candidate));
    }

    private static String read(Path file) throws IOException {
        boolean readable = Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Files.isReadable(file)
                && Files.size(file) <= MAX_TEXT_BYTES;
        return readable ? new String(Files.readAllBytes(file), UTF_8) : "";
    }

    private boolean isSource(Path candidate) throws IOException {
        return Files.exists(candidate) && Files.exists(source.file()) && Files.isSameFile(candidate, source.file());
    }

    String name() {
        return file.getFileName().toString();
    }

    /** False where the run is reading this very file, which then is neither moved nor written. */
    boolean isOutput() throws IOException {
        return !isSource(file);
    }

    void write() throws IOException {
        for (DataFile data : source.dataFiles()) {
            Path copy = dir.resolve(paths.get(data));
            if (paths.get(data).startsWith(DATA_FOLDER + "/") && Files.notExists(copy)) {
                AtomicFile.write(copy, Files.readAllBytes(data.path()));
            }
        }
        if (!read(file).equals(text)) {
            AtomicFile.write(file, text.getBytes(UTF_8));
        }
    }

    void addTo(HtmlPage page) {
        Stream<String> words = Stream.of(
                "smradio",
                "run",
                file.toString(),
                "--out",
                dir.resolve("repeated").toString());
        page.add("h2", "Experiment");
        page.add("p", "This command repeats the run, from the folder in which it was started:");
        page.add(
                "pre",
                HtmlPage.code(Stream.concat(words, source.options().stream())
                        .map(ExperimentCopy::forShell)
                        .collect(Collectors.joining(" "))));
        page.add("p", HtmlPage.code(name()) + " is stored beside this report:");
        page.add("pre", HtmlPage.code(text));
    }

    private static String forShell(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
