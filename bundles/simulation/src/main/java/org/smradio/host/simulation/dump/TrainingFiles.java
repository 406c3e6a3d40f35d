package org.smradio.host.simulation.dump;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.output.Inputs;
import org.smradio.host.output.OutputFolder;
import org.smradio.host.phy.plugin.Stage;

/** Writes training data to a folder, with a file for each array. */
public final class TrainingFiles {
    private record Index(int formatVersion, boolean complete, long blocks, String view, int streams, Record source) {}

    private final TrainingData data;
    private final long wanted;
    private final boolean all;
    private volatile boolean cancelled;

    /**
     * For this many blocks or, if empty, all of a recording that the limit allows.
     *
     * @throws BadInputException if they would pass the limit
     */
    public TrainingFiles(TrainingData data, OptionalLong blocks) {
        this.data = data;
        long most = (long) (Dump.MAX_GIGABYTES * 1e9) / data.blockBytes();
        all = blocks.isEmpty();
        wanted = blocks.orElse(most);
        if (wanted < 1 || wanted > most) {
            throw new BadInputException(
                    String.format(
                            Locale.ROOT,
                            "--blocks is %d. A block takes %d bytes, and the limit is %.0f GB.",
                            wanted,
                            data.blockBytes(),
                            Dump.MAX_GIGABYTES),
                    "Give 1 to %d blocks. For more, write several folders, or use smradio.training_data in Python."
                            .formatted(most));
        }
    }

    /** Makes {@link #write} return within a moment. Any thread may call it. */
    public void cancel() {
        cancelled = true;
        data.source().cancel();
    }

    public boolean isCancelled() {
        return cancelled;
    }

    /** Moves different training data in the folder aside, and returns the number of blocks. With none, nothing changes. */
    public long write(Path dir, Consumer<String> notes) throws IOException {
        DumpArray alphabet =
                DumpArray.alphabet(data.layout().vectorsShape(), data.layout().vectors());
        // The true channel of a simulation must not stay beside the arrays of a recording.
        List<String> names = Stream.concat(
                        Stream.of(DumpFolder.INDEX, TrainingArrays.TRUE_CHANNEL + ".npy"),
                        Stream.concat(data.arrays().stream(), Stream.of(alphabet))
                                .map(array -> array.name() + ".npy"))
                .toList();
        try (Inputs inputs = new Inputs();
                OutputFolder output = OutputFolder.open(dir, OutputFolder.Use.SIMULATION, notes)) {
            for (Stage<?> stage : data.source().stages()) {
                inputs.add(stage.settings());
            }
            output.refuseInputs(names);
            try (DumpFolder folder = new DumpFolder(dir)) {
                long blocks = writeBlocks(folder.path());
                if (blocks > 0) {
                    alphabet.writeShared(folder.path());
                    folder.publish(
                            new Index(
                                    DumpFolder.FORMAT_VERSION,
                                    !cancelled,
                                    blocks,
                                    data.layout().view(),
                                    data.layout().streams(),
                                    data.source().summary()),
                            () -> output.backups().moveAside(names, "training data", ""));
                }
                if (all && blocks == wanted) {
                    notes.accept(
                            "The rest of the recording is left out, since the files have reached the limit of their size.");
                } else if (!all && blocks < wanted && !cancelled) {
                    notes.accept("The recording has only %d of the %d blocks.".formatted(blocks, wanted));
                }
                return blocks;
            }
        }
    }

    private long writeBlocks(Path folder) throws IOException {
        long blocks = 0;
        for (boolean more = true; more && blocks < wanted && !cancelled; ) {
            int asked = (int) Math.min(data.chunkBlocks(), wanted - blocks);
            int count = data.read(asked);
            for (int i = 0; i < data.arrays().size(); i++) {
                data.arrays().get(i).write(folder, data.buffers().get(i).flip(), blocks);
            }
            blocks += count;
            more = count == asked;
        }
        return blocks;
    }
}
