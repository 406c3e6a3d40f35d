package org.smradio.host.recordings;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
final class Metadata {
    static final int MAX_CHANNELS = 1024;

    private final Map<String, String> seen = new HashMap<>();
    private Optional<Datatype> datatype = Optional.empty();
    private long offset;
    private String description = "";

    // Only the setters below write these.
    final CaptureList captures = new CaptureList();
    final Extensions extensions = new Extensions();
    OptionalDouble sampleRate = OptionalDouble.empty();
    int channels = 1;
    long trailingBytes;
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
        void captures(List<CaptureList.Segment> segments) {
            segments.forEach(global.captures::add);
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

    /** Empty if the file is missing, faulty or another program's. */
    static Optional<Metadata> ifOurs(Path file) {
        return Files.isRegularFile(file)
                ? ifValid(InputFile.of(file)).filter(metadata -> metadata.ours)
                : Optional.empty();
    }

    static Optional<Metadata> ifValid(InputFile file) {
        try {
            return Optional.of(read(file));
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    @JsonSetter("core:extensions")
    void setExtensions(List<Extensions.Extension> all) {
        all.forEach(extensions::add);
    }

    @JsonAnySetter
    void set(String asWritten, Field field) throws IOException {
        String key = field.key();
        switch (key) {
            case "core:datatype" -> datatype = Optional.of(once(key, datatype(field.text())));
            case "core:sample_rate" -> sampleRate = OptionalDouble.of(once(key, field.number(1e-6, 1e12)));
            case "core:num_channels" -> channels = once(key, (int) field.whole(1, MAX_CHANNELS));
            case "core:offset" -> offset = once(key, field.whole(0, Long.MAX_VALUE));
            case "core:trailing_bytes" -> trailingBytes = once(key, field.whole(0, CaptureList.MAX_BYTES));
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

    List<Dataset.Break> breaks() {
        return captures.breaks(offset);
    }

    /** Of a recording of ours; otherwise empty. */
    String description() {
        return ours ? description : "";
    }

    /** Our own count, or else the start of the last capture, which the samples must reach. */
    long statedSamples() {
        return finishedSamples.orElseGet(
                () -> breaks().stream().mapToLong(Dataset.Break::start).max().orElse(0));
    }
}
