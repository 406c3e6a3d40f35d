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

/** What a {@code .sigmf-meta} file says about reading its samples. Annotations are passed over. */
final class Metadata {
    static final int MAX_CHANNELS = 1024;

    private final CaptureList captures = new CaptureList();
    private final Extensions extensions = new Extensions();
    private final Map<String, String> seen = new HashMap<>();
    private Optional<Datatype> datatype = Optional.empty();
    private OptionalDouble sampleRate = OptionalDouble.empty();
    private int channels = 1;
    private long offset;
    private long trailingBytes;
    private Optional<String> dataset = Optional.empty();
    private boolean metadataOnly;
    private boolean ours;
    private String description = "";
    private OptionalLong finishedSamples = OptionalLong.empty();

    private static final class Document {
        @JsonMerge
        @JsonProperty
        private final Metadata global = new Metadata();

        @JsonSetter
        void captures(List<CaptureList.Segment> segments) {
            segments.forEach(global.captures::add);
        }
    }

    static Metadata read(Entry file) {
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
        return Files.isRegularFile(file) ? ifSound(Entry.of(file)).filter(Metadata::ours) : Optional.empty();
    }

    static Optional<Metadata> ifSound(Entry file) {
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
                        "core:datatype is " + Words.quote(name) + ", which SigMF does not define.", Datatype.EXAMPLES));
    }

    private <T> T once(String key, T value) {
        String text = value instanceof Double number ? Words.number(number) : value.toString();
        String earlier = seen.put(key, text);
        if (earlier != null && !earlier.equals(text)) {
            throw new BadInputException(
                    key + " is given twice, as " + Words.quote(earlier) + " and " + Words.quote(text) + ".",
                    "Keep the right one.");
        }
        return value;
    }

    Datatype datatype() {
        return datatype.orElseThrow();
    }

    OptionalDouble sampleRate() {
        return sampleRate;
    }

    int channels() {
        return channels;
    }

    List<Capture> breaks() {
        return captures.breaks(offset);
    }

    OptionalLong firstGlobalIndex() {
        return captures.firstGlobalIndex();
    }

    long trailingBytes() {
        return trailingBytes;
    }

    /** The name of a non-conforming dataset. */
    Optional<String> dataset() {
        return dataset;
    }

    boolean metadataOnly() {
        return metadataOnly;
    }

    Extensions extensions() {
        return extensions;
    }

    /** Whether smradio wrote it. */
    boolean ours() {
        return ours;
    }

    /** Of a recording of ours; otherwise empty. */
    String description() {
        return ours ? description : "";
    }

    /** Our own count, or else the start of the last capture, which the samples must reach. */
    long statedSamples() {
        return finishedSamples.orElseGet(
                () -> breaks().stream().mapToLong(Capture::start).max().orElse(0));
    }

    /** The length of a recording of ours that came to a proper end. */
    OptionalLong finishedSamples() {
        return finishedSamples;
    }
}
