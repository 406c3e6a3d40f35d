package org.smradio.host.recordings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.host.output.Backups;
import org.smradio.host.recordings.files.Folder;
import org.smradio.host.recordings.files.InputFile;

/**
 * One file that a recording will write.
 *
 * @param metadata empty for a pipe, which has nowhere to keep any
 * @param archive the archive or collection that the address names, which a replay would find before this recording
 */
record OutputFile(Path data, Datatype type, int channels, Optional<Path> metadata, Optional<Path> archive) {

    /** All that an earlier recording at this address may consist of. */
    List<Path> files() {

        return Stream.of(Optional.of(data), metadata, metadata.flatMap(OutputFile::datasetOf), archive)
                .flatMap(Optional::stream)
                .toList();
    }

    /** The samples that an earlier metadata file names in {@code core:dataset}. */
    private static Optional<Path> datasetOf(Path metadataFile) {
        return Metadata.ifValid(metadataFile)
                .flatMap(Metadata::datasetName)
                .flatMap(new Folder(Backups.folderOf(metadataFile))::get)
                .map(InputFile::file);
    }
}
