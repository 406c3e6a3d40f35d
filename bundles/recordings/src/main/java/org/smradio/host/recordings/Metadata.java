package org.smradio.host.recordings;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.smradio.api.BadInputException;
import org.smradio.host.recordings.SigmfJson.Field;
import org.smradio.host.recordings.files.InputFile;
import org.smradio.host.recordings.files.Messages;

/** What a {@code .sigmf-meta} file says about reading its samples. Annotations are passed over. */
final class Metadata extends SigmfObject {
    static final int MAX_CHANNELS = 1024;

    private final Map<String, String> seen = new HashMap<>();
    private Optional<Datatype> datatype = Optional.empty();
    private long offset;
    private long trailingBytes;
    private String description = "";

    // Only the setters below write these.
    final List<Capture> captures = new ArrayList<>();
    OptionalDouble sampleRate = OptionalDouble.empty();
    int channels = 1;
    boolean metadataOnly;

    /** The name of a non-conforming dataset. */
    Optional<String> dataset = Optional.empty();

    /** Whether smradio wrote it. */
    boolean ours;

    /** The length of a recording of ours that came to a proper end. */
    OptionalLong finishedSamples = OptionalLong.empty();

    private static final class Document {
        @JsonMerge
        @JsonProperty
        private final Metadata global = new Metadata();

        @JsonSetter
        void captures(List<Capture> all) {
            for (Capture capture : all) {
                if (capture.start == Capture.NO_INDEX && !global.captures.isEmpty()) {
                    throw new BadInputException(
                            "capture " + (global.captures.size() + 1) + " has no core:sample_start.",
                            "Add the index of its first sample.");
                }
                capture.start = Math.max(0, capture.start);
                global.captures.add(capture);
            }
            global.captures.sort(Comparator.comparingLong(capture -> capture.start));
        }
    }

    static Metadata read(InputFile file) {
        Metadata metadata = SigmfJson.read(file, Document.class).global;
        if (metadata.datatype.isEmpty()) {
            throw new BadInputException(
                    file.name() + " has no core:datatype in a \"global\" object.",
                    "Add the type of the samples there, such as \"core:datatype\": \"cf32_le\".");
        }
        return metadata;
    }

    /** Empty if the file is missing or faulty. */
    static Optional<Metadata> ifValid(Path file) {
        try {
            return Optional.of(file)
                    .filter(Files::isRegularFile)
                    .map(InputFile::of)
                    .map(Metadata::read);
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    @JsonAnySetter
    void set(String asWritten, Field field) throws IOException {
        String key = field.key();
        switch (key) {
            case "core:datatype" -> datatype = Optional.of(once(key, datatype(field.text())));
            case "core:sample_rate" -> sampleRate = OptionalDouble.of(once(key, field.number(1e-6, 1e12)));
            case "core:num_channels" -> channels = once(key, (int) field.whole(1, MAX_CHANNELS));
            case "core:offset" -> offset = once(key, field.whole(0, Long.MAX_VALUE));
            case "core:trailing_bytes" -> trailingBytes = once(key, field.whole(0, Capture.MAX_BYTES));
            case "core:dataset" ->
                dataset = Optional.of(once(key, field.text())).filter(name -> !name.isBlank());
            case "core:metadata_only" -> metadataOnly = field.flag();
            case "core:description" -> description = field.isSingle() ? field.text() : "";
            case "core:recorder" -> ours = field.isSingle() && isOurRecorder(field.text());
            case MetadataWriter.SAMPLES -> finishedSamples = OptionalLong.of(field.whole(0, Long.MAX_VALUE));
            default -> {}
        }
    }

    private static boolean isOurRecorder(String recorder) {
        return recorder.equals(MetadataWriter.NAME) || recorder.startsWith(MetadataWriter.NAME + " ");
    }

    private static Datatype datatype(String name) {
        return Datatype.named(name)
                .orElseThrow(() -> new BadInputException(
                        "core:datatype is " + Messages.quote(name) + ", which SigMF does not define.",
                        Datatype.EXAMPLES));
    }

    private <T> T once(String key, T value) {
        String text = value instanceof Double number ? Messages.number(number) : value.toString();
        String earlier = seen.put(key, text);
        if (earlier != null && !earlier.equals(text)) {
            throw new BadInputException(
                    key + " is given twice, as " + Messages.quote(earlier) + " and " + Messages.quote(text) + ".",
                    "Keep the right one.");
        }
        return value;
    }

    /** SigMF wants the dataset beside its metadata, so any folder in its name is the writer's own. */
    Optional<String> datasetName() {
        return dataset.map(name -> name.replaceFirst(".*[/\\\\]", ""));
    }

    Datatype datatype() {
        return datatype.orElseThrow();
    }

    /** Our own count, or else the start of the last capture, which the samples must reach. */
    long statedSamples() {
        return finishedSamples.orElseGet(() -> Capture.breaks(captures, offset).stream()
                .mapToLong(Dataset.Break::start)
                .max()
                .orElse(0));
    }

    /** The samples as this describes them, but for their type. */
    Dataset dataset(InputFile data, Datatype type, Path metadataFile) {
        long end = data.size() == InputFile.UNKNOWN_SIZE ? data.size() : Math.max(0, data.size() - trailingBytes);
        boolean asWritten = type.bytes() == datatype().bytes();
        List<Dataset.Break> breaks = asWritten ? Capture.breaks(captures, offset) : List.of();
        long stated = asWritten ? statedSamples() : 0;
        return new Dataset(
                data, Optional.of(metadataFile), type, channels, end, breaks, stated, ours ? description : "");
    }
}
