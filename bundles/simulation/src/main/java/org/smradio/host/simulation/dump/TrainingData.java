package org.smradio.host.simulation.dump;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.arrays.BlockFirst;
import org.smradio.host.phy.arrays.ObservationArrays;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.simulation.Testbed;

/** Blocks to train a detector on, from a simulation or a recording, a few megabytes at a time. For one thread. */
public final class TrainingData implements Closeable {
    private static final int CHUNK_BYTES = 1 << 22;
    private static final int CURVES_MENTIONED = 8;

    /** Where the blocks come from. */
    public interface Source extends Closeable {
        /** Arrays with the shapes that all blocks have. */
        TrainingArrays shapes();

        /** Arrays that hold the next block. Empty at the end of a recording, which then starts again. */
        Optional<TrainingArrays> next() throws IOException;

        /** Those whose code it runs, or whose files it reads. */
        List<Stage<?>> stages();

        /** What index.json says of it. */
        Record summary();

        /** For any thread: makes a long search for a block end, as if the recording had. */
        default void cancel() {}
    }

    /**
     * What the user chose beside the experiment.
     *
     * @param curve the name of the only curve to take
     * @param view one of {@link ObservationArrays#views}; by default the most compact
     */
    public record Choice(Optional<String> curve, Optional<String> view) {
        /** The chosen curves. Their links must agree in {@code alike}, which messages call {@code what}. */
        public List<Curve> curves(Experiment experiment, Function<LinkConfig, Object> alike, String what) {
            List<Curve> chosen = experiment.curves().stream()
                    .filter(each -> curve.map(each.name()::equals).orElse(true))
                    .toList();
            String names = experiment.curves().stream()
                            .limit(CURVES_MENTIONED)
                            .map(each -> Words.quote(each.name()))
                            .collect(Collectors.joining(", "))
                    + (experiment.curves().size() > CURVES_MENTIONED ? " and others" : "");
            if (chosen.isEmpty()) {
                throw new BadInputException(
                        "The experiment has no curve %s.".formatted(Words.quote(curve.orElseThrow())),
                        "Its curves are " + names + ".");
            }
            long kinds = chosen.stream()
                    .flatMap(each -> each.points().stream())
                    .map(point -> alike.apply(((Measurement.OfLink) point.measurement()).link()))
                    .distinct()
                    .count();
            if (kinds > 1) {
                throw new BadInputException(
                        "The experiment's links differ in %s, so they cannot share one set of training data."
                                .formatted(what),
                        "Choose one curve with --curve, or curve= in Python. They are " + names + ".");
            }
            return chosen;
        }
    }

    private final Source source;
    private final List<ByteBuffer> buffers;
    private final int chunkBlocks;

    public TrainingData(Source source) {
        this.source = source;
        chunkBlocks = (int) Math.max(1, CHUNK_BYTES / blockBytes());
        buffers = arrays().stream()
                .map(array ->
                        BlockFirst.allocate(chunkBlocks * array.rowBytes()).order(ByteOrder.LITTLE_ENDIAN))
                .toList();
    }

    public Source source() {
        return source;
    }

    /** The name, type and shape of each array of a block. */
    public List<DumpArray> arrays() {
        return source.shapes().arrays();
    }

    public ObservationArrays layout() {
        return source.shapes().layout();
    }

    /** One for each of the {@link #arrays}. Each starts with the blocks of the last {@link #read}. */
    public List<ByteBuffer> buffers() {
        return buffers;
    }

    /** The most blocks of one {@link #read}. */
    public int chunkBlocks() {
        return chunkBlocks;
    }

    public long blockBytes() {
        return arrays().stream().mapToLong(DumpArray::rowBytes).sum();
    }

    /** Fills the {@link #buffers} with up to {@link #chunkBlocks}. It returns fewer than asked only at the end of a recording. */
    public int read(int blocks) throws IOException {
        buffers.forEach(ByteBuffer::clear);
        try {
            for (int block = 0; block < blocks; block++) {
                Optional<TrainingArrays> next = source.next();
                if (next.isEmpty()) {
                    return block;
                }
                next.get().take(buffers);
            }
            return blocks;
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new Testbed.Failure("The training data failed: " + PluginFault.explain(e, source.stages()) + ".", e);
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
