package org.smradio.host.simulation.dump;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;

/** The folder of a dump, and its index. */
final class DumpFolder {
    private static final int FORMAT_VERSION = 1;
    private static final String INDEX = "index.json";
    private static final String POINT_FOLDER = "curve-[0-9]+-point-[0-9]+";

    /** A line of the index. */
    record Listed(String folder, Curve curve, Point point, String view, long blocks, long frames, int rowsPerFrame) {}

    private final Path dir;

    /** Removes the files of an earlier dump, and no others. */
    DumpFolder(Path dir) throws IOException {
        this.dir = dir;
        if (!Files.isDirectory(dir)) {
            Files.createDirectories(dir);
        }
        Files.deleteIfExists(dir.resolve(INDEX));
        for (Path folder : list(dir)) {
            if (folder.getFileName().toString().matches(POINT_FOLDER) && Files.isDirectory(folder)) {
                clear(folder);
            }
        }
    }

    /** For a point, counted from 0 as in results.json. */
    Path create(int curve, int point) throws IOException {
        return Files.createDirectories(dir.resolve("curve-" + curve + "-point-" + point));
    }

    void writeIndex(List<Listed> points, boolean failedOnly, boolean complete) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(dir.resolve(INDEX).toFile(), JsonEncoding.UTF8)) {
            json.useDefaultPrettyPrinter().writeStartObject();
            json.writeNumberField("format_version", FORMAT_VERSION);
            json.writeBooleanField("failed_only", failedOnly);
            json.writeBooleanField("complete", complete);
            json.writeArrayFieldStart("points");
            for (Listed point : points) {
                write(point, json);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void write(Listed listed, JsonGenerator json) throws IOException {
        Snr snr = listed.point().snr().orElseThrow();
        json.writeStartObject();
        json.writeStringField("folder", listed.folder());
        json.writeStringField("curve", listed.curve().name());
        json.writeNumberField("snr_db", snr.snrDb());
        json.writeNumberField("ebn0_db", snr.ebn0Db());
        if (listed.point().swept().isPresent()) {
            json.writeStringField("sweep_value", listed.point().swept().get().text());
        }
        json.writeStringField("view", listed.view());
        json.writeNumberField("blocks", listed.blocks());
        json.writeNumberField("frames", listed.frames());
        json.writeNumberField("rows_per_frame", listed.rowsPerFrame());
        json.writeEndObject();
    }

    private static void clear(Path folder) throws IOException {
        for (Array.Name name : Array.Name.values()) {
            Files.deleteIfExists(folder.resolve(name.file()));
        }
        if (list(folder).isEmpty()) {
            Files.delete(folder);
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
