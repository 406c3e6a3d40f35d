package org.smradio.host.simulation.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import org.smradio.api.BadInputException;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.simulation.Reception;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.ExitTally;
import org.smradio.host.simulation.engine.InformationTally;
import org.smradio.host.simulation.engine.PaprTally;
import org.smradio.host.simulation.engine.SpectrumTally;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.TaskResult;
import org.smradio.host.simulation.information.BitMetrics;
import org.smradio.host.simulation.information.Equivocation;

/** The format of {@code checkpoint.json}; docs/reference/result-files.md describes it. */
final class Checkpoint {
    private static final int VERSION = 1;
    private static final String BITS_PER_USE = "bits_per_use";

    /** The denominator of {@link #BITS_PER_USE}, for an alphabet over a group of uses; 1 if it is missing. */
    private static final String GROUP = "group";

    private record Version(int formatVersion) {}

    private record Document(int formatVersion, List<Entry> points) {}

    /** A PAPR has {@code peaks} by bin, a spectrum has {@code powers} by index, and information has {@code equivocation}. */
    @JsonInclude(JsonInclude.Include.NON_ABSENT)
    private record Entry(
            String key,
            OptionalLong errorGoal,
            boolean finished,
            double seconds,
            Map<String, Long> counts,
            Optional<SortedMap<Integer, Long>> peaks,
            Optional<SortedMap<Integer, Long>> powers,
            Optional<List<Long>> equivocation,
            Map<String, Long> stageNanos,
            Optional<Reception> reception) {}

    private Checkpoint() {}

    static byte[] bytesOf(List<StoredPoint> points) throws IOException {
        Document document =
                new Document(VERSION, points.stream().map(Checkpoint::entry).toList());
        return (JsonMapping.MAPPER.writeValueAsString(document) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    private static Entry entry(StoredPoint point) {
        TaskResult work = point.work();
        Map<String, Long> counts = new TreeMap<>(Map.of("blocks", work.tally().blocks()));
        Optional<SortedMap<Integer, Long>> peaks = Optional.empty();
        Optional<SortedMap<Integer, Long>> powers = Optional.empty();
        Optional<List<Long>> equivocation = Optional.empty();
        if (work.tally() instanceof PaprTally tally) {
            counts.put("power", tally.power());
            peaks = Optional.of(tally.peaks());
        } else if (work.tally() instanceof SpectrumTally tally) {
            SortedMap<Integer, Long> sums = new TreeMap<>();
            tally.sums().forEach(sum -> sums.put(sums.size(), sum));
            powers = Optional.of(sums);
        } else if (work.tally() instanceof InformationTally tally) {
            counts.put(BITS_PER_USE, tally.bits());
            counts.put(GROUP, tally.group());
            equivocation = Optional.of(tally.equivocation().sums());
        } else if (work.tally() instanceof ExitTally tally) {
            equivocation = Optional.of(tally.equivocation().sums());
        } else {
            JsonMapping.fieldsOf(work.tally()).forEachEntry((name, count) -> counts.put(name, count.asLong()));
        }
        return new Entry(
                point.key(),
                point.errorGoal(),
                point.finished(),
                work.seconds(),
                counts,
                peaks,
                powers,
                equivocation,
                work.stageNanos(),
                point.reception());
    }

    /**
     * Reads a whole file.
     *
     * @throws com.fasterxml.jackson.core.JacksonException if it is damaged
     * @throws BadInputException if a later release wrote it
     */
    static List<StoredPoint> read(Path file) throws IOException {
        int version = read(file, Version.class).formatVersion;
        if (version > VERSION) {
            throw new BadInputException(
                    "%s has format version %d, and this smradio reads up to %d.".formatted(file, version, VERSION),
                    "Update smradio, or choose another folder with --out.");
        }
        List<Entry> entries = read(file, Document.class).points;
        expect(version == VERSION && entries != null);
        List<StoredPoint> points = new ArrayList<>();
        for (Entry entry : entries) {
            expect(entry != null && entry.key != null && entry.seconds >= 0 && Double.isFinite(entry.seconds));
            TaskResult work = new TaskResult(tally(entry), entry.seconds, checked(entry.stageNanos));
            points.add(new StoredPoint(entry.key, entry.errorGoal, entry.finished, work, entry.reception));
        }
        return points;
    }

    private static <T> T read(Path file, Class<T> type) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            T content = JsonMapping.MAPPER
                    .readerFor(type)
                    .without(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                    .readValue(in);
            expect(content != null);
            return content;
        }
    }

    private static Tally tally(Entry entry) throws IOException {
        Map<String, Long> counts = checked(entry.counts);
        expect(counts.containsKey("blocks"));
        if (entry.equivocation.isPresent()) {
            return information(counts, entry.equivocation.get());
        }
        if (entry.powers.isPresent()) {
            SortedMap<Integer, Long> sums = checked(entry.powers.get());
            expect(sums.size() == SpectrumTally.SIZE && sums.firstKey() == 0 && sums.lastKey() == sums.size() - 1);
            return new SpectrumTally(counts.get("blocks"), List.copyOf(sums.values()));
        }
        if (entry.peaks.isPresent()) {
            expect(counts.containsKey("power"));
            return new PaprTally(counts.get("blocks"), counts.get("power"), checked(entry.peaks.get()));
        }
        counts.putIfAbsent("raw_bits", counts.get("bits"));
        counts.putIfAbsent("raw_bit_errors", counts.get("bit_errors"));
        counts.computeIfAbsent("squared_block_errors", missing -> mostSquaredBlockErrors(counts));
        ErrorTally tally = JsonMapping.MAPPER
                .reader(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                .treeToValue(JsonMapping.fieldsOf(counts), ErrorTally.class);
        expect(tally.draws() > 0 && tally.bits() >= Math.max(tally.blocks(), tally.bitErrors()));
        expect(tally.blockErrors() <= tally.blocks() && tally.rawBitErrors() <= tally.rawBits());
        expect(tally.spatialBitErrors() <= tally.spatialBits() && tally.symbolErrors() <= tally.symbols());
        return tally;
    }

    private static Tally information(Map<String, Long> counts, List<Long> sums) throws IOException {
        expect(sums.size() % Equivocation.SUMS == 0 && sums.stream().allMatch(sum -> sum != null && sum >= 0));
        Equivocation equivocation = new Equivocation(List.copyOf(sums));
        int beyondOneLevel = equivocation.series() - BitMetrics.SCALES;
        if (counts.containsKey(BITS_PER_USE)) {
            long group = counts.getOrDefault(GROUP, 1L);
            expect(group > 0 && (beyondOneLevel == 0 || beyondOneLevel == 1));
            return new InformationTally(counts.get("blocks"), counts.get(BITS_PER_USE), group, equivocation);
        }
        expect(beyondOneLevel > 0 && beyondOneLevel % BitMetrics.SCALES == 0);
        return new ExitTally(counts.get("blocks"), equivocation);
    }

    /**
     * For a checkpoint without this count: the most that the other counts allow, so the BLER's interval is never too
     * narrow. It is exact where a frame has one block.
     */
    private static long mostSquaredBlockErrors(Map<String, Long> counts) {
        double blocksPerFrame = Math.ceil((double) counts.get("blocks") / counts.getOrDefault("draws", 1L));
        long ifWholeFramesFail = (long) (blocksPerFrame * counts.getOrDefault("block_errors", 0L));
        return Math.min(ifWholeFramesFail, counts.getOrDefault("squared_bit_errors", 0L));
    }

    private static <M extends Map<?, Long>> M checked(M counts) throws IOException {
        expect(counts != null && counts.values().stream().allMatch(count -> count != null && count >= 0));
        return counts;
    }

    private static void expect(boolean holds) throws IOException {
        if (!holds) {
            throw new JsonParseException("Not a checkpoint");
        }
    }
}
