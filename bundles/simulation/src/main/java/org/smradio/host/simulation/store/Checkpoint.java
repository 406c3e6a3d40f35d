package org.smradio.host.simulation.store;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import org.smradio.api.BadInputException;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.PeakTally;
import org.smradio.host.simulation.engine.SpectrumTally;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.Work;

/** The format of {@code checkpoint.json}; docs/simulation.md describes it. */
final class Checkpoint {
    private static final int VERSION = 1;
    private static final JsonFactory JSON = new JsonFactory();

    private Checkpoint() {}

    static void write(List<StoredPoint> points, OutputStream out) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(out, JsonEncoding.UTF8)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            json.writeStartObject();
            json.writeNumberField("format_version", VERSION);
            json.writeArrayFieldStart("points");
            for (StoredPoint point : points) {
                json.writeRaw('\n');
                writePoint(point, json);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writePoint(StoredPoint point, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("key", point.key());
        if (point.errorGoal().isPresent()) {
            json.writeNumberField("error_goal", point.errorGoal().getAsLong());
        }
        json.writeBooleanField("finished", point.finished());
        json.writeNumberField("seconds", point.work().seconds());
        writeCounts("counts", counts(point.work().tally()), json);
        if (point.work().tally() instanceof PeakTally tally) {
            writeCounts("peaks", tally.peaks(), json);
        }
        if (point.work().tally() instanceof SpectrumTally tally) {
            Map<Integer, Long> sums = new TreeMap<>();
            tally.sums().forEach(sum -> sums.put(sums.size(), sum));
            writeCounts("powers", sums, json);
        }
        writeCounts("stage_nanos", point.work().stageNanos(), json);
        json.writeEndObject();
    }

    private static Map<String, Long> counts(Tally tally) {
        if (tally instanceof ErrorTally errors) {
            return new TreeMap<>(Map.ofEntries(
                    Map.entry("blocks", errors.blocks()),
                    Map.entry("draws", errors.draws()),
                    Map.entry("block_errors", errors.blockErrors()),
                    Map.entry("bits", errors.bits()),
                    Map.entry("bit_errors", errors.bitErrors()),
                    Map.entry("squared_bit_errors", errors.squaredBitErrors()),
                    Map.entry("raw_bits", errors.rawBits()),
                    Map.entry("raw_bit_errors", errors.rawBitErrors()),
                    Map.entry("spatial_bits", errors.spatialBits()),
                    Map.entry("spatial_bit_errors", errors.spatialBitErrors()),
                    Map.entry("symbols", errors.symbols()),
                    Map.entry("symbol_errors", errors.symbolErrors())));
        }
        return tally instanceof PeakTally peaks
                ? new TreeMap<>(Map.of("blocks", tally.blocks(), "power", peaks.power()))
                : Map.of("blocks", tally.blocks());
    }

    private static void writeCounts(String name, Map<?, Long> counts, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<?, Long> count : counts.entrySet()) {
            json.writeNumberField(count.getKey().toString(), count.getValue());
        }
        json.writeEndObject();
    }

    /**
     * Reads a whole file.
     *
     * @throws com.fasterxml.jackson.core.JacksonException if it is damaged
     * @throws BadInputException if a later release wrote it
     */
    static List<StoredPoint> read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                JsonParser json = JSON.createParser(in)) {
            expect(json.nextToken() == JsonToken.START_OBJECT && "format_version".equals(json.nextFieldName()), json);
            int version = json.nextIntValue(0);
            if (version > VERSION) {
                throw new BadInputException(
                        "%s has format version %d, and this smradio reads up to %d.".formatted(file, version, VERSION),
                        "Update smradio, or choose another folder with --out.");
            }
            expect(
                    version == VERSION
                            && "points".equals(json.nextFieldName())
                            && json.nextToken() == JsonToken.START_ARRAY,
                    json);
            List<StoredPoint> points = new ArrayList<>();
            while (json.nextToken() == JsonToken.START_OBJECT) {
                points.add(readPoint(json));
            }
            expect(json.currentToken() == JsonToken.END_ARRAY, json);
            return points;
        }
    }

    private static StoredPoint readPoint(JsonParser json) throws IOException {
        String key = "";
        OptionalLong goal = OptionalLong.empty();
        boolean finished = false;
        double seconds = 0;
        Map<String, Map<String, Long>> groups = new HashMap<>();
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            json.nextToken();
            switch (field) {
                case "key" -> key = json.getText();
                case "error_goal" -> goal = OptionalLong.of(json.getLongValue());
                case "finished" -> finished = json.getBooleanValue();
                case "seconds" -> seconds = json.getDoubleValue();
                default -> groups.put(field, readCounts(json));
            }
        }
        expect(!key.isEmpty() && groups.containsKey("counts") && groups.containsKey("stage_nanos"), json);
        return new StoredPoint(key, goal, finished, new Work(tally(groups, json), seconds, groups.get("stage_nanos")));
    }

    private static Tally tally(Map<String, Map<String, Long>> groups, JsonParser json) throws IOException {
        Map<String, Long> counts = groups.get("counts");
        if (groups.containsKey("powers")) {
            List<Long> sums = new ArrayList<>();
            while (sums.size() < SpectrumTally.SIZE) {
                sums.add(count(groups.get("powers"), Integer.toString(sums.size()), json));
            }
            return new SpectrumTally(count(counts, "blocks", json), sums);
        }
        return groups.containsKey("peaks") ? peakTally(counts, groups.get("peaks"), json) : errorTally(counts, json);
    }

    private static Tally errorTally(Map<String, Long> counts, JsonParser json) throws IOException {
        ErrorTally tally = new ErrorTally(
                count(counts, "blocks", json),
                count(counts, "draws", json),
                count(counts, "block_errors", json),
                count(counts, "bits", json),
                count(counts, "bit_errors", json),
                count(counts, "squared_bit_errors", json),
                counts.getOrDefault("raw_bits", count(counts, "bits", json)),
                counts.getOrDefault("raw_bit_errors", count(counts, "bit_errors", json)),
                count(counts, "spatial_bits", json),
                count(counts, "spatial_bit_errors", json),
                count(counts, "symbols", json),
                count(counts, "symbol_errors", json));
        expect(tally.draws() > 0 && tally.bits() >= Math.max(tally.blocks(), tally.bitErrors()), json);
        return tally;
    }

    private static Tally peakTally(Map<String, Long> counts, Map<String, Long> bins, JsonParser json)
            throws IOException {
        SortedMap<Integer, Long> peaks = new TreeMap<>();
        for (Map.Entry<String, Long> bin : bins.entrySet()) {
            expect(bin.getKey().matches("-?[0-9]{1,9}"), json);
            peaks.put(Integer.valueOf(bin.getKey()), bin.getValue());
        }
        return new PeakTally(count(counts, "blocks", json), count(counts, "power", json), peaks);
    }

    private static long count(Map<String, Long> counts, String name, JsonParser json) throws IOException {
        expect(counts.containsKey(name), json);
        return counts.get(name);
    }

    private static Map<String, Long> readCounts(JsonParser json) throws IOException {
        expect(json.currentToken() == JsonToken.START_OBJECT, json);
        Map<String, Long> counts = new LinkedHashMap<>();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            long count = json.nextLongValue(-1);
            expect(count >= 0, json);
            counts.put(name, count);
        }
        return counts;
    }

    private static void expect(boolean holds, JsonParser json) throws IOException {
        if (!holds) {
            throw new JsonParseException(json, "Not a checkpoint");
        }
    }
}
