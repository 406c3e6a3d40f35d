package org.smradio.host.recordings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.output.Backups;
import org.smradio.host.recordings.files.Addresses;
import org.smradio.host.recordings.files.Messages;
import org.smradio.host.recordings.files.SigmfName;

/** {@code sigmf:PATH}. */
@Component(service = RadioPlugin.class)
public final class SigmfPlugin extends RecordingPlugin {
    static final Param<String> DATATYPE = Param.text("datatype")
            .byDefault(Datatype.CF32_LE.toString())
            .help("The SigMF type to write, such as ci16_le. Integer types clip at ±1.");

    @Override
    public Description describe() {
        return Description.of(
                "sigmf",
                "Writes a SigMF recording, or replays a recording, collection or archive.",
                FREQUENCY_HZ,
                DATATYPE);
    }

    @Override
    Support check(RadioContext context, Settings settings) {
        if (context.address().isBlank()) {
            return Support.no("needs a path", "Name the recording, as in sigmf:capture.");
        }
        if (context.txChannels() == 0) {
            return Support.yes();
        }
        String name = settings.get(DATATYPE);
        return Datatype.named(name)
                .map(RecordingPlugin::checkForWriting)
                .orElse(Support.no("does not support the datatype " + Messages.quote(name), Datatype.EXAMPLES))
                .about(DATATYPE.name());
    }

    @Override
    List<OutputFile> targets(RadioContext context, Settings settings) {
        Path path = Addresses.path(context.address());
        SigmfName name = SigmfName.of(path);
        if (name.base().matches("\\.{0,2}") || context.address().strip().endsWith("/")) {
            throw new BadInputException(
                    "sigmf:" + context.address() + " names a folder, not a recording.",
                    "Add a name, as in sigmf:"
                            + (Files.isDirectory(path) ? path : Backups.folderOf(path)).resolve("capture") + ".");
        }
        Path meta = path.resolveSibling(name.base() + SigmfName.META);
        Path data = path.resolveSibling(name.base() + SigmfName.DATA);
        boolean packed = name.isArchive() || name.extension().equals(SigmfName.COLLECTION);
        if (packed) {
            context.warnings()
                    .accept(
                            "The recording is written as " + meta + " and " + data
                                    + ", because only those stay readable if the recording is cut off. The same address replays them.");
        }
        Datatype type = Datatype.named(settings.get(DATATYPE)).orElseThrow();
        return List.of(new OutputFile(
                data, type, context.txChannels(), Optional.of(meta), packed ? Optional.of(path) : Optional.empty()));
    }

    @Override
    List<Dataset> datasets(RadioContext context) {
        return new SigmfReader(context).datasets();
    }
}
