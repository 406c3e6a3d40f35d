package org.smradio.host.recordings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** Checks a file of bare samples before it is replayed, and reads its WAV header or its metadata if it has any. */
final class RawFile {
    private RawFile() {}

    /** Where a raw file of ours keeps its rate, gaps and marks. */
    static Path metadataOf(Path file) {
        return file.resolveSibling(Addresses.name(file) + SigmfName.META);
    }

    /** The type is empty where the user left it to a WAV header. */
    static Dataset dataset(Path path, Optional<Datatype> type, RadioContext context) {
        checkSigmf(path, type, context);
        InputFile entry = InputFile.of(path.toString().equals("-") ? Path.of("/dev/stdin") : path);
        try {
            Optional<Wav> wav = Files.isRegularFile(entry.file()) ? Wav.read(entry.file()) : Optional.empty();
            if (wav.isPresent()) {
                return ofWav(entry, wav.get(), type, context);
            }
            Datatype given = type.orElseThrow(() -> new BadInputException(
                    path + " is no WAV file on disk.", "Name the type of its samples, as in raw:ci8:" + path + "."));
            return ourMetadata(path, given, context)
                    .map(metadata -> Dataset.of(entry, given, metadata, metadataOf(path)))
                    .orElseGet(() -> new Dataset(entry, Optional.empty(), given, 1, entry.size(), List.of(), 0, ""));
        } catch (IOException e) {
            throw Messages.unreadable(path, e);
        }
    }

    private static void checkSigmf(Path path, Optional<Datatype> type, RadioContext context) {
        SigmfName name = SigmfName.of(path);
        String fix = "Use sigmf:" + path + ".";
        if (!name.extension().equals(SigmfName.DATA)) {
            boolean baseName = !Files.exists(path) && Files.exists(path.resolveSibling(name.base() + SigmfName.DATA));
            if (baseName || !name.extension().isEmpty()) {
                throw new BadInputException(path + " is SigMF, and not bare samples.", fix);
            }
            return;
        }
        Folder folder = new Folder(Backups.folderOf(path));
        Optional<InputFile> file = folder.find(name.base(), SigmfName.META).flatMap(folder::get);
        Optional<Metadata> metadata = file.flatMap(Metadata::ifValid);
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
        type.ifPresent(given -> warnOfType(path.toString(), metadata.get().datatype(), given, context));
        context.warnings().accept(path + " is a SigMF recording, and raw ignores its rate and its gaps. " + fix);
    }

    /** Present for a file that smradio wrote, if that is unchanged or seems to have been cut short. */
    private static Optional<Metadata> ourMetadata(Path path, Datatype type, RadioContext context) throws IOException {
        Path file = metadataOf(path);
        Optional<Metadata> metadata = Metadata.ifOurs(file);
        if (metadata.isEmpty()
                || !(OutputFile.describes(metadata.get(), file, path) || isCutShort(path, type, metadata.get()))) {
            return Optional.empty();
        }
        warnOfType(path.toString(), metadata.get().datatype(), type, context);
        requireRate(path.toString(), metadata.get().sampleRate.orElse(context.sampleRate()), context);
        return metadata;
    }

    private static boolean isCutShort(Path path, Datatype type, Metadata metadata) throws IOException {
        return Files.isRegularFile(path)
                && metadata.dataset.equals(Optional.of(Addresses.name(path)))
                && metadata.datatype().equals(type)
                && Files.size(path) / type.bytes() < metadata.statedSamples();
    }

    private static Dataset ofWav(InputFile entry, Wav wav, Optional<Datatype> given, RadioContext context) {
        requireRate(entry.name(), wav.sampleRate(), context);
        Datatype type = given.or(wav::type).orElseThrow(() -> wav.unreadable(entry.name()));
        wav.type().ifPresent(stated -> warnOfType(entry.name(), stated, type, context));
        return new Dataset(
                entry,
                Optional.empty(),
                type,
                1,
                wav.end(),
                List.of(new Dataset.Break(0, wav.start(), 0)),
                wav.statedBytes() / type.bytes(),
                "");
    }

    private static void warnOfType(String file, Datatype stated, Datatype given, RadioContext context) {
        if (!stated.equals(given)) {
            context.warnings()
                    .accept(file + " is read as " + given
                            + ", as the command says, although its header or metadata says " + stated + ".");
        }
    }

    private static void requireRate(String file, double rate, RadioContext context) {
        Dataset.rateMismatch(file, rate, context.sampleRate()).ifPresent(failure -> {
            throw failure;
        });
    }
}
