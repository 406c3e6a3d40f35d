package org.smradio.host.recordings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.output.Backups;
import org.smradio.host.recordings.files.Addresses;
import org.smradio.host.recordings.files.Messages;
import org.smradio.host.recordings.files.SigmfName;

/** {@code raw:TYPE:PATH,…}. */
@Component(service = RadioPlugin.class)
public final class RawPlugin extends RecordingPlugin {
    private static final String TYPES =
            "TYPE is cf32 for GNU Radio, sc16 for UHD, ci8 for hackrf_transfer, wav, or any SigMF type.";

    /** Words that mean one thing to UHD or NumPy, and another to GNU Radio. */
    private static final Map<String, String> AMBIGUOUS = Map.of(
            "short", "Use ci16 for pairs of I and Q, or ri16 for real samples.",
            "int16", "Use ci16 for pairs of I and Q, or ri16 for real samples.",
            "byte", "Use ci8 for signed pairs of I and Q, or cu8 for unsigned ones.",
            "int8", "Use ci8 for pairs of I and Q, or ri8 for real samples.",
            "uint8", "Use cu8 for pairs of I and Q, or ru8 for real samples.",
            "float", "Use cf32 for pairs of I and Q, or rf32 for real samples.",
            "float32", "Use cf32 for pairs of I and Q, or rf32 for real samples.",
            "double", "Use cf64 for pairs of I and Q, or rf64 for real samples.",
            "complex", "Use cf32 for GNU Radio's complex, or cf64 for Python's.");

    private record Address(String type, String list) {
        static Address of(RadioContext context) {
            String[] parts = context.address().split(":", 2);
            return new Address(parts[0].strip().toLowerCase(Locale.ROOT), parts.length == 2 ? parts[1] : "");
        }

        /** With one antenna, a comma may be part of an existing file's name. */
        List<Path> paths(int antennas) {
            return antennas == 1 && Files.exists(Addresses.path(list))
                    ? List.of(Addresses.path(list))
                    : Addresses.paths(list);
        }
    }

    @Override
    public Description describe() {
        return Description.of(
                "raw", "Writes or replays raw samples, with one file or FIFO for each antenna.", FREQUENCY_HZ);
    }

    @Override
    Support check(RadioContext context, Settings settings) {
        Address address = Address.of(context);
        if (address.list().isBlank()) {
            return SigmfName.of(context.address()).extension().isEmpty()
                    ? Support.no(
                            "needs a type and a path, but has " + Messages.quote(context.address()),
                            "Write raw:TYPE:PATH, with a path for each antenna and commas between them. " + TYPES)
                    : Support.no("cannot read SigMF", "Use sigmf:" + context.address() + ".");
        }
        Optional<Datatype> type = Datatype.named(address.type());
        if (type.isEmpty() && !address.type().equals("wav")) {
            return Support.no(
                    "does not support the type " + Messages.quote(address.type()),
                    AMBIGUOUS.getOrDefault(address.type(), TYPES));
        }
        if (context.txChannels() == 0) {
            return Support.yes();
        }
        return type.map(RecordingPlugin::checkForWriting)
                .orElse(Support.no("reads WAV files, but cannot write them", "Use ci8, ci16 or cf32."));
    }

    @Override
    List<OutputFile> targets(RadioContext context, Settings settings) {
        Address address = Address.of(context);
        Datatype type = Datatype.named(address.type()).orElseThrow();
        List<Path> paths = address.paths(context.txChannels());
        List<OutputFile> targets = new ArrayList<>();
        for (Path path : paths) {
            if (!SigmfName.of(path).extension().isEmpty()) {
                throw new BadInputException(path + " has a SigMF file extension.", "Use sigmf:" + path + ".");
            }
            if (path.toString().equals("-")) {
                throw new BadInputException(
                        "raw cannot write to standard output, because the results are printed there.",
                        "Create a FIFO with mkfifo, and name that.");
            }
            Optional<Path> metadata = Backups.isStream(path) ? Optional.empty() : Optional.of(RawFile.metadataOf(path));
            targets.add(new OutputFile(path, type, 1, metadata, Optional.empty()));
        }
        requireOneEach(address, paths.size(), context.txChannels(), "to record");
        return targets;
    }

    @Override
    List<Dataset> datasets(RadioContext context) {
        Address address = Address.of(context);
        List<Dataset> datasets = address.paths(context.rxChannels()).stream()
                .map(path -> new RawFile(path, Datatype.named(address.type()), context).dataset())
                .toList();
        requireOneEach(address, datasets.size(), context.rxChannels(), "to receive with");
        return datasets;
    }

    private static void requireOneEach(Address address, int files, int antennas, String purpose) {
        if (files != antennas) {
            throw new BadInputException(
                    "raw:" + address.type() + ":" + address.list() + " names " + Messages.count(files, "file")
                            + ", but the link has " + Messages.count(antennas, "antenna") + " " + purpose + ".",
                    "Name one file for each antenna, with commas between them.");
        }
    }
}
