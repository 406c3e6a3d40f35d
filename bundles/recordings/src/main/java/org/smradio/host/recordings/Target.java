package org.smradio.host.recordings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.smradio.api.BadInputException;

/**
 * One file that a recording will write.
 *
 * @param metadata empty for a pipe, which has nowhere to keep any
 */
record Target(Path data, Datatype type, int channels, Optional<MetadataWriter> metadata) {
    /** File systems keep times as coarsely as this. */
    private static final Duration CLOCK_SLACK = Duration.ofSeconds(2);

    /** A rerun may replace what smradio wrote, and nothing else. */
    void refuseToDestroy() throws IOException {
        if (Files.isDirectory(data)) {
            throw new BadInputException(data + " is a folder.", "Name a file inside it.");
        }
        FileClaim.refuseIfClaimed(data);
        Optional<Path> file = metadata.map(MetadataWriter::file);
        Optional<Metadata> earlier = file.flatMap(Metadata::ifOurs);
        if (holdsSomething(data) && (earlier.isEmpty() || !wrote(earlier.get(), metadata.orElseThrow()))) {
            throw foreign(data);
        }
        if (earlier.isEmpty() && file.isPresent() && holdsSomething(file.get())) {
            throw foreign(file.get());
        }
    }

    /** Other programs write raw files too, and leave our metadata lying beside theirs. */
    private boolean wrote(Metadata earlier, MetadataWriter writer) throws IOException {
        return writer.dataset().isEmpty() ? earlier.dataset().isEmpty() : describes(earlier, writer.file(), data);
    }

    /** Whether a raw file is still as it was when this metadata was finished. */
    static boolean describes(Metadata metadata, Path metadataFile, Path data) throws IOException {
        Instant finished = Files.getLastModifiedTime(metadataFile).toInstant();
        return metadata.dataset().equals(Optional.of(Addresses.name(data)))
                && metadata.finishedSamples().orElse(-1) * metadata.datatype().bytes() == Files.size(data)
                && !Files.getLastModifiedTime(data).toInstant().isAfter(finished.plus(CLOCK_SLACK));
    }

    private static boolean holdsSomething(Path file) throws IOException {
        return Files.isRegularFile(file) && Files.size(file) > 0;
    }

    static BadInputException foreign(Path file) {
        return new BadInputException(
                file + " exists, and nothing shows that smradio wrote all of it, so it is not overwritten.",
                "Record to another name, or delete that file.");
    }
}
