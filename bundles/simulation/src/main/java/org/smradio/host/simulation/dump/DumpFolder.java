package org.smradio.host.simulation.dump;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.output.Backups;
import org.smradio.host.output.TemporaryFolder;

/** A dump and its index. It is written into a temporary folder, so that it can be compared with the one before. */
final class DumpFolder implements Closeable {
    private static final int FORMAT_VERSION = 1;
    private static final String INDEX = "index.json";
    private static final String POINT_FOLDER = "curve-[0-9]+-point-[0-9]+";

    /** A line of the index. */
    record IndexEntry(
            String folder, Curve curve, Point point, String view, long blocks, long frames, int rowsPerFrame) {}

    private final Path results;
    private final TemporaryFolder temporary;
    private final Path dir;

    DumpFolder(Path results) throws IOException {
        this.results = results;
        Path dump = results.resolve(Dump.FOLDER);
        if (!Files.isDirectory(dump)) {
            Files.createDirectories(dump);
        }
        temporary = TemporaryFolder.createIn(dump);
        dir = temporary.path();
    }

    /** The index and the points' folders in {@code dump}. Whatever else lies there is the user's. */
    static List<String> entries(Path dump) throws IOException {
        if (!Files.isDirectory(dump)) {
            return List.of();
        }
        return list(dump).stream()
                .map(entry -> entry.getFileName().toString())
                .filter(name -> name.equals(INDEX) || name.matches(POINT_FOLDER))
                .sorted()
                .toList();
    }

    /** Gives the dump its place. An earlier dump is moved aside, unless it holds the same arrays. */
    void publish(Consumer<String> notes) throws IOException {
        Path dump = results.resolve(Dump.FOLDER);
        if (isAlreadyIn(dump)) {
            return;
        }
        new Backups(results, notes).moveAside(Dump.filesIn(results), "dump", "");
        for (Path file : files()) {
            Path target = dump.resolve(dir.relativize(file));
            Files.createDirectories(target.getParent());
            Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private boolean isAlreadyIn(Path dump) throws IOException {
        for (Path file : files()) {
            Path earlier = dump.resolve(dir.relativize(file));
            if (!Files.isRegularFile(earlier) || Files.mismatch(file, earlier) >= 0) {
                return false;
            }
        }
        return true;
    }

    /** The index comes last. */
    private List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String name : entries(dir)) {
            files.addAll(name.equals(INDEX) ? List.of(dir.resolve(name)) : list(dir.resolve(name)));
        }
        return files;
    }

    @Override
    public void close() throws IOException {
        temporary.close();
    }

    /** For a point, counted from 0 as in results.json. */
    Path create(int curve, int point) throws IOException {
        return Files.createDirectories(dir.resolve("curve-" + curve + "-point-" + point));
    }

    void writeIndex(List<IndexEntry> points, boolean failedOnly, boolean complete) throws IOException {
        ObjectNode index = JsonMapping.object()
                .put("format_version", FORMAT_VERSION)
                .put("failed_only", failedOnly)
                .put("complete", complete)
                .putPOJO("points", points.stream().map(DumpFolder::fields).toList());
        Files.write(dir.resolve(INDEX), JsonMapping.document(index));
    }

    private static ObjectNode fields(IndexEntry entry) {
        ObjectNode json = JsonMapping.object()
                .put("folder", entry.folder())
                .put("curve", entry.curve().name());
        Snr snr = entry.point().snr().orElseThrow();
        json.put("snr_db", snr.snrDb()).put("ebn0_db", snr.ebn0Db());
        entry.point().swept().ifPresent(value -> json.put("sweep_value", value.text()));
        return json.put("view", entry.view())
                .put("blocks", entry.blocks())
                .put("frames", entry.frames())
                .put("rows_per_frame", entry.rowsPerFrame());
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
