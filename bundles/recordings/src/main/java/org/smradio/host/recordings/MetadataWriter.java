package org.smradio.host.recordings;

import com.fasterxml.jackson.core.JsonGenerator;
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
import org.smradio.api.radio.RadioContext;

/**
 * Writes the {@code .sigmf-meta} of a recording of ours.
 *
 * @param dataset the name of a raw file; empty for a {@code .sigmf-data}
 */
record MetadataWriter(
        Path file,
        Optional<String> dataset,
        Datatype type,
        int channels,
        RadioContext context,
        Optional<Double> frequencyHz) {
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
                            FileChannel.open(temporary, StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW);
                    JsonGenerator json = Json.FACTORY.createGenerator(Channels.newOutputStream(channel))) {
                write(json.useDefaultPrettyPrinter(), events, finishedSamples);
                json.flush();
                channel.force(false);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
            return Files.size(file);
        } catch (IOException e) {
            Files.deleteIfExists(temporary);
            throw e;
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

    private void write(JsonGenerator json, List<Event> events, OptionalLong finishedSamples) throws IOException {
        json.writeStartObject();
        writeGlobal(json, finishedSamples);
        writeCaptures(json, events);
        json.writeArrayFieldStart("annotations");
        for (Event event : events) {
            writeAnnotation(json, event);
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private void writeGlobal(JsonGenerator json, OptionalLong finishedSamples) throws IOException {
        json.writeObjectFieldStart("global");
        json.writeStringField("core:version", SIGMF_VERSION);
        json.writeStringField("core:datatype", type.toString());
        writeNumber(json, "core:sample_rate", context.sampleRate());
        json.writeNumberField("core:num_channels", channels);
        if (dataset.isPresent()) {
            json.writeStringField("core:dataset", dataset.get());
        }
        json.writeStringField("core:recorder", NAME);
        json.writeStringField("core:description", context.description());
        json.writeArrayFieldStart("core:extensions");
        json.writeStartObject();
        json.writeStringField("name", NAME);
        json.writeStringField("version", EXTENSION_VERSION);
        json.writeBooleanField("optional", true);
        json.writeEndObject();
        json.writeEndArray();
        if (finishedSamples.isPresent()) {
            json.writeNumberField(SAMPLES, finishedSamples.getAsLong());
        }
        json.writeEndObject();
    }

    private void writeCaptures(JsonGenerator json, List<Event> events) throws IOException {
        json.writeArrayFieldStart("captures");
        if (events.stream().noneMatch(event -> event instanceof Event.Gap gap && gap.sample() == 0)) {
            writeCapture(json, new Event.Gap(0, 0, false, 0));
        }
        for (Event event : events) {
            if (event instanceof Event.Gap gap) {
                writeCapture(json, gap);
            }
        }
        json.writeEndArray();
    }

    private void writeCapture(JsonGenerator json, Event.Gap after) throws IOException {
        json.writeStartObject();
        json.writeNumberField("core:sample_start", after.sample());
        json.writeNumberField("core:global_index", after.globalIndex());
        if (frequencyHz.isPresent()) {
            writeNumber(json, "core:frequency", frequencyHz.get());
        }
        if (after.unknown()) {
            json.writeBooleanField(UNKNOWN_GAP, true);
        }
        json.writeEndObject();
    }

    private static void writeAnnotation(JsonGenerator json, Event event) throws IOException {
        json.writeStartObject();
        if (event instanceof Event.Mark mark) {
            writeNote(json, mark);
        } else if (event instanceof Event.Gap gap) {
            String size = gap.unknown() ? "an unknown number of samples" : Words.count(gap.missing(), "sample");
            writeNote(json, new Event.Mark(gap.sample(), "gap", "Lost before this sample: " + size + "."));
            if (!gap.unknown()) {
                json.writeNumberField(MISSING, gap.missing());
            }
        }
        json.writeEndObject();
    }

    /** With a count of 0, since one without a count would last to the end of its capture. */
    private static void writeNote(JsonGenerator json, Event.Mark mark) throws IOException {
        json.writeNumberField("core:sample_start", mark.sample());
        json.writeNumberField("core:sample_count", 0);
        json.writeStringField("core:label", mark.label());
        json.writeStringField("core:comment", mark.comment());
    }

    private static void writeNumber(JsonGenerator json, String key, double value) throws IOException {
        json.writeFieldName(key);
        json.writeNumber(Words.number(value));
    }
}
