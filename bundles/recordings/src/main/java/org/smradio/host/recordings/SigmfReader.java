package org.smradio.host.recordings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.RadioContext;
import org.smradio.host.recordings.files.Container;
import org.smradio.host.recordings.files.InputFile;
import org.smradio.host.recordings.files.Messages;
import org.smradio.host.recordings.files.SigmfName;

/** Turns {@code sigmf:PATH} into the datasets for a link's antennas, in order. */
final class SigmfReader {
    private final RadioContext context;
    private final List<Dataset> datasets = new ArrayList<>();
    private Optional<BadInputException> wrongRate = Optional.empty();
    private final Set<Long> firstIndices = new HashSet<>();
    private boolean allOurs = true;

    SigmfReader(RadioContext context) {
        this.context = context;
    }

    List<Dataset> datasets() {
        for (SigmfAddress address : SigmfAddress.all(context.address())) {
            if (SigmfName.of(address.name()).extension().equals(SigmfName.COLLECTION)) {
                SigmfCollection.recordings(address).forEach(this::add);
            } else {
                add(address);
            }
        }
        check();
        return datasets;
    }

    private void add(SigmfAddress address) {
        InputFile file = address.entry();
        Metadata metadata = Metadata.read(file);
        InputFile data = data(address, metadata);
        metadata.checkExtensions(file.name());
        if (metadata.sampleRate.isEmpty()) {
            context.warnings()
                    .accept(file.name() + " has no core:sample_rate, so it is assumed to have the link's "
                            + Messages.number(context.sampleRate()) + " samples/s.");
        } else if (wrongRate.isEmpty()) {
            wrongRate = Dataset.rateMismatch(file.name(), metadata.sampleRate.getAsDouble(), context.sampleRate());
        }
        if (metadata.ours && metadata.finishedSamples.isEmpty()) {
            context.warnings()
                    .accept(data.name() + " was cut off, or is still being written. It is read as far as it goes.");
        }
        allOurs &= metadata.ours;
        if (!metadata.captures.isEmpty()) {
            firstIndices.add(metadata.captures.get(0).globalIndex());
        }
        datasets.add(metadata.dataset(data, metadata.datatype(), file.file()));
    }

    private static InputFile data(SigmfAddress address, Metadata metadata) {
        Container container = address.container();
        String base = SigmfName.of(address.name()).base();
        Optional<String> named = metadata.datasetName().map(name -> address.folder() + name);
        Optional<InputFile> data = named.flatMap(container::get)
                .or(() -> container.find(base, SigmfName.DATA).flatMap(container::get));
        if (data.isPresent()) {
            return data.get();
        }
        String meta = container.describe(address.name());
        String wanted = container.describe(named.orElse(base + SigmfName.DATA));
        throw new BadInputException(
                metadata.metadataOnly
                        ? meta + " says core:metadata_only, and comes without samples."
                        : meta + " describes " + wanted + ", which is missing.",
                "Put the samples beside the metadata, as " + wanted + ".");
    }

    private void check() {
        int channels = datasets.stream().mapToInt(Dataset::channels).sum();
        if (channels != context.rxChannels()) {
            throw new BadInputException(
                    wrongRate.map(also -> also.problem() + " ").orElse("")
                            + context.address().strip() + " has " + Messages.count(channels, "channel")
                            + ", but the link has " + Messages.count(context.rxChannels(), "receive antenna") + ".",
                    wrongRate.map(also -> also.fix() + " ").orElse("") + "Set rx to " + channels
                            + ", or use a recording with a channel for each receive antenna."
                            + (allOurs
                                    ? " If tx wrote this one, add --through-channel there."
                                    : " Name several as sigmf:A,B."));
        }
        if (wrongRate.isPresent()) {
            throw wrongRate.get();
        }
        if (firstIndices.size() > 1) {
            context.warnings()
                    .accept("The recordings of " + context.address().strip()
                            + " start at different values of core:global_index. They are assumed to start together.");
        }
    }
}
