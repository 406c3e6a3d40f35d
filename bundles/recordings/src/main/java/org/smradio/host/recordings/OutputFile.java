package org.smradio.host.recordings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.output.Backups;
import org.smradio.host.output.FileClaim;
import org.smradio.host.recordings.files.Addresses;
import org.smradio.host.recordings.files.Folder;
import org.smradio.host.recordings.files.InputFile;

/**
 * One file that a recording will write.
 *
 * @param metadata empty for a pipe, which has nowhere to keep any
 * @param archive the archive or collection that the address names, which a replay would find before this recording
 */
record OutputFile(Path data, Datatype type, int channels, Optional<MetadataWriter> metadata, Optional<Path> archive) {
    /** File systems keep times as coarsely as this. */
    private static final Duration CLOCK_SLACK = Duration.ofSeconds(2);

    /** All that an earlier recording at this address may consist of. */
    List<Path> files() {
        Optional<Path> metadataFile = metadata.map(MetadataWriter::file);
        return Stream.of(Optional.of(data), metadataFile, metadataFile.flatMap(OutputFile::datasetOf), archive)
                .flatMap(Optional::stream)
                .toList();
    }

    /** The samples that an earlier metadata file names in {@code core:dataset}. */
    private static Optional<Path> datasetOf(Path metadataFile) {
        return Optional.of(metadataFile)
                .filter(Files::isRegularFile)
                .flatMap(file -> Metadata.ifValid(InputFile.of(file)))
                .flatMap(Metadata::datasetName)
                .flatMap(new Folder(Backups.folderOf(metadataFile))::get)
                .map(InputFile::file);
    }

    void refuseIfUnusable() throws IOException {
        for (Path file : files()) {
            if (Files.isDirectory(file)) {
                throw new BadInputException(file + " is a folder.", "Name a file inside it.");
            }
            FileClaim.refuseIfInUse(file);
        }
    }

    /** Whether a raw file is still as it was when this metadata was finished. */
    static boolean describes(Metadata metadata, Path metadataFile, Path data) throws IOException {
        Instant finished = Files.getLastModifiedTime(metadataFile).toInstant();
        return metadata.dataset.equals(Optional.of(Addresses.name(data)))
                && metadata.finishedSamples.orElse(-1) * metadata.datatype().bytes() == Files.size(data)
                && !Files.getLastModifiedTime(data).toInstant().isAfter(finished.plus(CLOCK_SLACK));
    }
}
