package org.smradio.host.simulation.store;

import com.fasterxml.jackson.core.JacksonException;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.output.AtomicFile;
import org.smradio.host.output.Backups;
import org.smradio.host.output.FileClaim;
import org.smradio.host.output.Inputs;
import org.smradio.host.output.OutputFolder;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.simulation.dump.DumpFolder;

/**
 * The folder of one run, locked against other runs. If a new checkpoint would lose points of the old one, all results
 * are moved aside first. If it only adds points, the derived files are rewritten, unless the user has edited them.
 * Nothing changes before the first {@link #save}.
 */
public final class ResultFolder implements AutoCloseable {
    private static final String CHECKPOINT = "checkpoint.json";

    /** The SHA-256 of each derived file, as the last run left it. A run that is under way, or was killed, has none. */
    private static final String CHECKSUMS = ".checksums";

    /** Names the subfolders whose points {@code --fresh} has ruled out, for that run and all later ones. */
    private static final String SUPERSEDED = ".superseded";

    private static final int ARCHIVES_SEARCHED = 20;

    private final OutputFolder folder;
    private final Inputs inputs = new Inputs();
    private final Path dir;
    private final List<String> resultFiles;
    private final List<String> outdated = new ArrayList<>();
    private List<StoredPoint> current = List.of();
    private Optional<String> reasonToMoveAll = Optional.empty();
    private boolean fresh;
    private boolean saved;

    private ResultFolder(OutputFolder folder, List<String> resultFiles) {
        this.folder = folder;
        this.resultFiles = resultFiles;
        dir = folder.path();
    }

    /**
     * Creates the folder if need be, and protects the experiment's data files.
     *
     * @param resultFiles the names of the files that others derive from the checkpoint
     * @throws BadInputException if it cannot be written, another run has it, or a result would replace an input
     */
    public static ResultFolder open(Experiment experiment, Path dir, List<String> resultFiles, Consumer<String> notes)
            throws IOException {
        ResultFolder results =
                new ResultFolder(OutputFolder.open(dir, OutputFolder.Use.SIMULATION, notes), resultFiles);
        try {
            results.protectInputs(experiment);
            results.load();
            return results;
        } catch (IOException | RuntimeException e) {
            results.close();
            throw e;
        }
    }

    /** Makes this run compute every point again. Later runs, too, reuse nothing that was stored before it. */
    public void startAfresh() {
        fresh = true;
        reasonToMoveAll = Optional.of("--fresh computes every point again.");
    }

    /** Has a file of the last run moved aside, since it will not match this run's results. */
    public void markOutdated(String name) {
        outdated.add(name);
    }

    /** Throws a {@link BadInputException} if a new dump would replace a file that the run reads. */
    public void checkRoomForDump() throws IOException {
        folder.refuseInputs(DumpFolder.filesIn(dir));
    }

    private void protectInputs(Experiment experiment) throws IOException {
        for (Stage<?> stage : experiment
                .points()
                .flatMap(point -> point.measurement().stages().stream())
                .distinct()
                .toList()) {
            inputs.add(stage.settings());
        }
        folder.refuseInputs(resultFiles);
        folder.refuseInputs(List.of(CHECKPOINT));
    }

    private void load() throws IOException {
        Optional<List<StoredPoint>> stored = read(dir);
        current = stored.orElse(List.of());
        if (stored.isEmpty()) {
            reasonToMoveAll = Optional.of(
                    Files.exists(dir.resolve(CHECKPOINT))
                            ? CHECKPOINT + " is damaged."
                            : "They have no " + CHECKPOINT + " that records how they were computed.");
        }
    }

    private static Optional<List<StoredPoint>> read(Path folder) throws IOException {
        try {
            return Optional.of(Checkpoint.read(folder.resolve(CHECKPOINT)));
        } catch (NoSuchFileException | JacksonException | CharConversionException unusable) {
            return Optional.empty();
        }
    }

    /** The points that a run may build on: those of the folder, then those of its newest subfolders. */
    public List<StoredPoint> stored() throws IOException {
        return fresh ? List.of() : withArchives(dir, current);
    }

    /** As {@link #stored}, but takes no lock and changes nothing. The folder need not exist. */
    public static List<StoredPoint> peek(Path dir) throws IOException {
        return Files.isDirectory(dir) ? withArchives(dir, read(dir).orElse(List.of())) : List.of();
    }

    private static List<StoredPoint> withArchives(Path dir, List<StoredPoint> current) throws IOException {
        List<StoredPoint> points = new ArrayList<>(current);
        Set<String> superseded = new HashSet<>(lines(dir.resolve(SUPERSEDED)));
        for (String archive : archives(dir).stream()
                .filter(name -> !superseded.contains(name))
                .limit(ARCHIVES_SEARCHED)
                .toList()) {
            read(dir.resolve(archive)).ifPresent(points::addAll);
        }
        return points;
    }

    /** The newest first. Those of live commands have no checkpoint. */
    private static List<String> archives(Path dir) throws IOException {
        try (Stream<Path> entries = Files.list(dir)) {
            return entries.map(entry -> entry.getFileName().toString())
                    .filter(name -> name.startsWith(Backups.PREFIX))
                    .filter(name -> Files.exists(dir.resolve(name).resolve(CHECKPOINT)))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    /** Replaces the checkpoint in one step, so that a crash leaves the old one or the new one. */
    public void save(List<StoredPoint> points) throws IOException {
        AtomicFile.write(dir.resolve(CHECKPOINT), Checkpoint.bytesOf(points), () -> moveAsideFor(points));
        current = points;
        saved = true;
        FileClaim.renewInputs();
    }

    /** Moves all earlier results aside, for new ones that come without a checkpoint. */
    public void clear() throws IOException {
        reasonToMoveAll = Optional.of("");
        moveAsideFor(List.of());
    }

    private void moveAsideFor(List<StoredPoint> points) throws IOException {
        Optional<String> reason = reasonToMoveAll.or(() -> losses(points));
        List<String> names = new ArrayList<>(outdated);
        if (reason.isPresent() || renumbers(points)) {
            names.addAll(DumpFolder.filesIn(dir));
        }
        if (reason.isPresent()) {
            names.addAll(resultFiles);
            names.add(CHECKPOINT);
            folder.backups().moveAside(names, "results", reason.get());
        } else {
            if (!saved) {
                folder.backups().moveAside(editedFiles());
            }
            Stream<String> tops = names.stream().map(name -> name.split("/", 2)[0]);
            folder.backups().moveAside(names, tops.distinct().collect(Collectors.joining(" and ")), "");
        }
        if (!names.isEmpty()) {
            DumpFolder.removeIfEmpty(dir);
        }
        if (!saved) {
            Files.deleteIfExists(dir.resolve(CHECKSUMS));
            if (fresh && !archives(dir).isEmpty()) {
                writeLines(SUPERSEDED, archives(dir));
            }
        }
        outdated.clear();
        reasonToMoveAll = Optional.empty();
    }

    private Optional<String> losses(List<StoredPoint> points) {
        Map<String, List<StoredPoint>> byKey = points.stream().collect(Collectors.groupingBy(StoredPoint::key));
        long lost = current.stream()
                .filter(old ->
                        byKey.getOrDefault(old.key(), List.of()).stream().noneMatch(point -> point.extendsPoint(old)))
                .count();
        return lost == 0
                ? Optional.empty()
                : Optional.of(
                        "This run drops or replaces %d of their %d points, since the settings, the stop, data or code differ."
                                .formatted(lost, current.size()));
    }

    /** A dump's folders are numbered like the points of results.json, so it outlives only points added at the end. */
    private boolean renumbers(List<StoredPoint> points) {
        return points.size() < current.size()
                || IntStream.range(0, current.size())
                        .anyMatch(
                                i -> !points.get(i).key().equals(current.get(i).key()));
    }

    private List<String> editedFiles() throws IOException {
        List<String> asLeft = lines(dir.resolve(CHECKSUMS));
        List<String> edited = new ArrayList<>();
        for (String name : resultFiles) {
            if (!asLeft.isEmpty() && Files.isRegularFile(dir.resolve(name)) && !asLeft.contains(checksumLine(name))) {
                edited.add(name);
            }
        }
        return edited;
    }

    private String checksumLine(String name) throws IOException {
        return Fingerprint.ofFile(dir.resolve(name)) + "  " + name;
    }

    private static List<String> lines(Path file) throws IOException {
        return Files.exists(file) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.of();
    }

    private void writeLines(String name, List<String> lines) throws IOException {
        AtomicFile.write(dir.resolve(name), (String.join("\n", lines) + "\n").getBytes(StandardCharsets.ISO_8859_1));
    }

    @Override
    public void close() throws IOException {
        try (folder;
                inputs) {
            List<String> checksums = new ArrayList<>();
            for (String name : resultFiles) {
                if (saved && Files.isRegularFile(dir.resolve(name))) {
                    checksums.add(checksumLine(name));
                }
            }
            if (!checksums.isEmpty()) {
                writeLines(CHECKSUMS, checksums);
            }
        }
    }
}
