package org.smradio.host.simulation.dump;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.output.Backups;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.RunResult;

/** Writes some blocks of each point of a finished run. It simulates them again, on one thread. */
public final class Dump {
    public static final String FOLDER = "dump";

    public static final String NOTE =
            "These are the evaluation's own blocks, with the same bits, channel and noise at every SNR."
                    + " Do not train on them: use smradio training-data, or smradio.training_data in Python.";

    private static final long MAX_BLOCKS = 10_000_000;
    static final double MAX_GIGABYTES = 16;

    private record Index(
            int formatVersion, String note, boolean failedOnly, boolean complete, List<PointDump.Entry> points) {}

    private final long blocks;
    private final boolean failedOnly;
    private volatile boolean cancelled;

    /**
     * For the first {@code blocks} blocks of each point, or the first that failed among those that the run counted.
     *
     * @throws BadInputException if the experiment measures no errors, or the dump could pass a limit
     */
    public Dump(Experiment experiment, long blocks, boolean failedOnly) {
        this.blocks = blocks;
        this.failedOnly = failedOnly;
        String option = failedOnly ? "--dump-failed" : "--dump";
        if (blocks < 1 || blocks > MAX_BLOCKS) {
            throw new BadInputException(
                    option + " is " + blocks + ".", "Give a number of blocks from 1 to " + MAX_BLOCKS + ".");
        }
        Map<Measurement, Long> sizes = new HashMap<>();
        double bytes = 0;
        for (Curve curve : experiment.curves()) {
            for (Point point : curve.points()) {
                if (!(point.measurement() instanceof Measurement.Errors errors)) {
                    throw new BadInputException(
                            option
                                    + " needs a channel and a receiver whose errors are counted, and this measure counts none.",
                            "Remove " + option + ", or use measure: ber.");
                }
                try {
                    bytes += sizes.computeIfAbsent(errors, first -> maxBytes(errors));
                } catch (BadInputException e) {
                    throw e.at(point.place());
                }
            }
        }
        if (bytes > MAX_GIGABYTES * 1e9) {
            String size = String.format(Locale.ROOT, "%.1f GB, and the limit is %.0f GB.", bytes / 1e9, MAX_GIGABYTES);
            throw new BadInputException(
                    option + " " + blocks + " would write up to " + size,
                    "Dump fewer blocks, or fewer curves and points: --set snr_db=10.");
        }
    }

    private long maxBytes(Measurement.Errors measurement) {
        DumpArrays arrays = new DumpArrays(measurement);
        return arrays.bytes(
                failedOnly ? blocks : (blocks - 1) / arrays.simulator.source().blocksPerFrame() + 1);
    }

    /** Makes {@link #write} return within a moment. Any thread may call it. */
    public void cancel() {
        cancelled = true;
    }

    /** Moves a different dump in the run's folder aside, and returns whether the new one is complete. */
    public boolean write(RunResult run, Path results, Consumer<String> notes) throws IOException {
        List<PointDump.Entry> index = new ArrayList<>();
        boolean complete;
        try (DumpFolder folder = new DumpFolder(results.resolve(FOLDER))) {
            for (int number = 0; number < run.curves().size(); number++) {
                CurveResult curve = run.curves().get(number);
                for (int i = 0; i < curve.points().size() && !cancelled; i++) {
                    PointDump dump = new PointDump(
                            folder.create(number, i), curve.points().get(i), blocks, failedOnly);
                    PointDump.Entry entry = dump.write(curve.curve().name(), () -> cancelled);
                    if (!cancelled) {
                        index.add(entry);
                    }
                }
            }
            complete = !cancelled;
            folder.publish(
                    new Index(DumpFolder.FORMAT_VERSION, NOTE, failedOnly, complete, index),
                    () -> new Backups(results, notes).moveAside(DumpFolder.filesIn(results), "dump", ""));
        }
        long lacking = index.stream().filter(point -> point.blocks() < blocks).count();
        if (lacking > 0) {
            notes.accept("%d of %d points have fewer than %d failed blocks to dump. Run more blocks to find more."
                    .formatted(lacking, index.size(), blocks));
        }
        return complete;
    }
}
