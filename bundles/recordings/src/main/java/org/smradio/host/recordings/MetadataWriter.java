package org.smradio.host.recordings;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.smradio.api.radio.RadioContext;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.output.IoErrors;
import org.smradio.host.recordings.files.Addresses;
import org.smradio.host.recordings.files.Messages;
import org.smradio.host.recordings.files.SigmfName;

/** Writes the {@code .sigmf-meta} of a recording of ours. */
record MetadataWriter(Path file, OutputFile target, RadioContext context, Optional<Double> frequencyHz) {
    /** Of the recorder, and of its extension. */
    static final String NAME = "smradio";

    static final String SAMPLES = "smradio:samples";
    static final String UNKNOWN_GAP = "smradio:unknown_gap";

    private static final String MISSING = "smradio:missing_samples";
    private static final String SIGMF_VERSION = "1.2.5";
    private static final String EXTENSION_VERSION = "1.0.0";
    private static final int RESERVE_BYTES = 1 << 16;

    /**
     * Replaces the file in one step.
     *
     * @param finishedSamples empty until the recording has come to a proper end
     * @return its size in bytes
     */
    long save(List<Event> events, OptionalLong finishedSamples) throws IOException {
        Path temporary = temporary();
        try {
            Files.deleteIfExists(temporary);
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW)) {
                OutputStream out = Channels.newOutputStream(channel);
                JsonMapping.MAPPER
                        .writerWithDefaultPrettyPrinter()
                        .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                        .writeValue(out, document(events, finishedSamples));
                out.write('\n');
                channel.force(false);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
            return Files.size(file);
        } catch (IOException e) {
            Files.deleteIfExists(temporary);
            throw new IOException("Cannot write " + file + ": " + IoErrors.reason(e) + ".", e);
        }
    }

    /** Holds disk space for the next save, so that a full disk does not cost the latest gaps. Returns its size. */
    long reserve() throws IOException {
        long bytes = Files.size(file) + RESERVE_BYTES;
        try (OutputStream out = Files.newOutputStream(temporary(), StandardOpenOption.CREATE_NEW)) {
            byte[] zeros = new byte[RESERVE_BYTES / 8];
            for (long done = 0; done < bytes; done += zeros.length) {
                out.write(zeros);
            }
        } catch (IOException e) {
            // The disk is nearly full, and the samples will say so. What was reserved until then still helps.
            return 0;
        }
        return bytes;
    }

    /** One fixed name, so that the next run clears away what a killed one left. */
    private Path temporary() {
        return file.resolveSibling("." + file.getFileName() + ".tmp");
    }

    /** The long lists are iterators, so that each item exists only while it is written. */
    private ObjectNode document(List<Event> events, OptionalLong finishedSamples) {
        ObjectNode json = JsonMapping.object();
        ObjectNode global = json.putObject("global")
                .put("core:version", SIGMF_VERSION)
                .put("core:datatype", target.type().toString())
                .put("core:sample_rate", context.sampleRate())
                .put("core:num_channels", target.channels());
        if (!SigmfName.of(target.data()).extension().equals(SigmfName.DATA)) {
            global.put("core:dataset", Addresses.name(target.data()));
        }
        global.put("core:recorder", NAME).put("core:description", context.description());
        global.putArray("core:extensions")
                .addObject()
                .put("name", NAME)
                .put("version", EXTENSION_VERSION)
                .put("optional", true);
        finishedSamples.ifPresent(samples -> global.put(SAMPLES, samples));

        List<Event.Gap> gaps = events.stream()
                .filter(Event.Gap.class::isInstance)
                .map(Event.Gap.class::cast)
                .toList();
        Stream<Event.Gap> start = gaps.stream().anyMatch(gap -> gap.sample() == 0)
                ? Stream.empty()
                : Stream.of(new Event.Gap(0, 0, false, 0));
        return json.putPOJO(
                        "captures",
                        Stream.concat(start, gaps.stream()).map(this::capture).iterator())
                .putPOJO(
                        "annotations",
                        events.stream().map(MetadataWriter::annotation).iterator());
    }

    private ObjectNode capture(Event.Gap after) {
        ObjectNode json = JsonMapping.object()
                .put("core:sample_start", after.sample())
                .put("core:global_index", after.globalIndex());
        frequencyHz.ifPresent(hz -> json.put("core:frequency", hz));
        return after.unknown() ? json.put(UNKNOWN_GAP, true) : json;
    }

    private static ObjectNode annotation(Event event) {
        if (event instanceof Event.Gap gap) {
            String size = gap.unknown() ? "an unknown number of samples" : Messages.count(gap.missing(), "sample");
            ObjectNode json = annotation(new Event.Mark(gap.sample(), "gap", "Lost before this sample: " + size + "."));
            return gap.unknown() ? json : json.put(MISSING, gap.missing());
        }
        Event.Mark mark = (Event.Mark) event;
        // An annotation without a count would last to the end of its capture.
        return JsonMapping.object()
                .put("core:sample_start", mark.sample())
                .put("core:sample_count", 0)
                .put("core:label", mark.label())
                .put("core:comment", mark.comment());
    }
}
