package org.smradio.host.recordings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.RadioContext;
import org.smradio.host.output.Backups;
import org.smradio.host.recordings.files.Addresses;
import org.smradio.host.recordings.files.Folder;
import org.smradio.host.recordings.files.InputFile;
import org.smradio.host.recordings.files.Messages;
import org.smradio.host.recordings.files.SigmfName;

/**
 * A file of bare samples that is to be replayed, with its WAV header or its metadata if it has any.
 *
 * @param type empty where the user left it to a WAV header
 */
record RawFile(Path path, Optional<Datatype> type, RadioContext context) {
    /** File systems keep times as coarsely as this. */
    private static final Duration CLOCK_SLACK = Duration.ofSeconds(2);

    /** Where a raw file of ours keeps its rate, gaps and marks. */
    static Path metadataOf(Path file) {
        return file.resolveSibling(Addresses.name(file) + SigmfName.META);
    }

    Dataset dataset() {
        checkSigmf();
        InputFile entry = InputFile.of(path.toString().equals("-") ? Path.of("/dev/stdin") : path);
        try {
            Optional<Wav> wav = Files.isRegularFile(entry.file()) ? Wav.read(entry.file()) : Optional.empty();
            if (wav.isPresent()) {
                requireRate(wav.get().sampleRate());
                wav.get().type().ifPresent(this::warnOfType);
                return wav.get().dataset(entry, type);
            }
            Datatype given = type.orElseThrow(() -> new BadInputException(
                    path + " is not a WAV file on disk.", "Name the type of its samples, as in raw:ci8:" + path + "."));
            Optional<Metadata> metadata = Metadata.ifValid(metadataOf(path));
            if (metadata.isEmpty() || !isDescribedBy(metadata.get(), given)) {
                return new Dataset(entry, Optional.empty(), given, 1, entry.size(), List.of(), 0, "");
            }
            warnOfType(metadata.get().datatype());
            metadata.get().sampleRate.ifPresent(this::requireRate);
            return metadata.get().dataset(entry, given, metadataOf(path));
        } catch (IOException e) {
            throw Messages.unreadable(path, e);
        }
    }

    private void checkSigmf() {
        SigmfName name = SigmfName.of(path);
        String fix = "Use sigmf:" + path + ".";
        if (!name.extension().equals(SigmfName.DATA)) {
            boolean baseName = !Files.exists(path) && Files.exists(path.resolveSibling(name.base() + SigmfName.DATA));
            if (baseName || !name.extension().isEmpty()) {
                throw new BadInputException(path + " is SigMF, not a file of raw samples.", fix);
            }
            return;
        }
        Folder folder = new Folder(Backups.folderOf(path));
        Optional<InputFile> file = folder.find(name.base(), SigmfName.META).flatMap(folder::get);
        Optional<Metadata> metadata = file.map(InputFile::file).flatMap(Metadata::ifValid);
        if (metadata.isEmpty()) {
            return;
        }
        if (metadata.get().channels > 1) {
            throw new BadInputException(
                    path + " is a SigMF recording with "
                            + Messages.count(metadata.get().channels, "channel") + " of "
                            + metadata.get().datatype() + ", which raw would misread.",
                    fix);
        }
        warnOfType(metadata.get().datatype());
        context.warnings().accept(path + " is a SigMF recording, and raw ignores its rate and its gaps. " + fix);
    }

    /** Whether smradio wrote both, and the samples are unchanged or seem to have been cut short. */
    private boolean isDescribedBy(Metadata metadata, Datatype given) throws IOException {
        if (!metadata.ours || !metadata.dataset.equals(Optional.of(Addresses.name(path)))) {
            return false;
        }
        long size = Files.size(path);
        Instant finished = Files.getLastModifiedTime(metadataOf(path)).toInstant();
        boolean unchanged =
                metadata.finishedSamples.orElse(-1) * metadata.datatype().bytes() == size
                        && !Files.getLastModifiedTime(path).toInstant().isAfter(finished.plus(CLOCK_SLACK));
        boolean cutShort = metadata.datatype().equals(given) && size / given.bytes() < metadata.statedSamples();
        return unchanged || (cutShort && Files.isRegularFile(path));
    }

    private void warnOfType(Datatype stated) {
        if (!type.orElse(stated).equals(stated)) {
            context.warnings()
                    .accept(path + " is read as " + type.orElseThrow()
                            + ", as the command says, although its header or metadata says " + stated + ".");
        }
    }

    private void requireRate(double rate) {
        Dataset.rateMismatch(path.toString(), rate, context.sampleRate()).ifPresent(failure -> {
            throw failure;
        });
    }
}
