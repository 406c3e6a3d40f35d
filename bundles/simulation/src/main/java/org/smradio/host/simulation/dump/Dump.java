package org.smradio.host.simulation.dump;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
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
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;

/** Writes some blocks of each point of a finished run. It simulates them again, on one thread. */
public final class Dump {
    public static final String FOLDER = "dump";

    private static final long MAX_BLOCKS = 10_000_000;
    private static final double MAX_GIGABYTES = 16;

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
                            option + " needs a channel and a receiver, and this measure has neither.",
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
            throw new BadInputException(
                    String.format(
                            Locale.ROOT,
                            "%s %d would write up to %.1f GB, and the limit is %.0f GB.",
                            option,
                            blocks,
                            bytes / 1e9,
                            MAX_GIGABYTES),
                    "Dump fewer blocks, or fewer curves and points: --set snr_db=10.");
        }
    }

    private long maxBytes(Measurement.Errors measurement) {
        DumpArrays contents = new DumpArrays(measurement);
        long frames = failedOnly
                ? blocks
                : (blocks - 1) / contents.simulator().source().blocksPerFrame() + 1;
        return frames * contents.frameBytes()
                + contents.shared().entrySet().stream()
                        .mapToLong(shared -> shared.getKey().rowBytes() * shared.getValue())
                        .sum();
    }

    /** Makes {@link #write} return within a moment. Any thread may call it. */
    public void cancel() {
        cancelled = true;
    }

    /** What a dump has left in a run's folder, relative to that folder. */
    public static List<String> filesIn(Path results) throws IOException {
        return DumpFolder.entries(results.resolve(FOLDER)).stream()
                .map(name -> FOLDER + "/" + name)
                .toList();
    }

    /** For once {@link #filesIn} have been moved aside. */
    public static void removeIfEmpty(Path results) throws IOException {
        Path dump = results.resolve(FOLDER);
        if (Files.isDirectory(dump, LinkOption.NOFOLLOW_LINKS)
                && DumpFolder.list(dump).isEmpty()) {
            Files.delete(dump);
        }
    }

    /** Moves a different dump in the run's folder aside, and returns whether the new one is complete. */
    public boolean write(RunResult run, Path results, Consumer<String> notes) throws IOException {
        List<DumpFolder.IndexEntry> index = new ArrayList<>();
        boolean complete;
        try (DumpFolder folder = new DumpFolder(results)) {
            for (int curve = 0; curve < run.curves().size(); curve++) {
                writeCurve(run.curves().get(curve), curve, folder, index);
            }
            complete = !cancelled;
            folder.writeIndex(index, failedOnly, complete);
            folder.publish(notes);
        }
        long lacking = index.stream().filter(point -> point.blocks() < blocks).count();
        if (lacking > 0) {
            notes.accept("%d of %d points have fewer than %d failed blocks to dump. A longer stop finds more."
                    .formatted(lacking, index.size(), blocks));
        }
        return complete;
    }

    private void writeCurve(CurveResult curve, int number, DumpFolder folder, List<DumpFolder.IndexEntry> index)
            throws IOException {
        for (int i = 0; i < curve.points().size() && !cancelled; i++) {
            PointResult result = curve.points().get(i);
            DumpArrays contents =
                    new DumpArrays((Measurement.Errors) result.point().measurement());
            PointDump dump = new PointDump(contents, result, blocks, failedOnly);
            Path path = folder.create(number, i);
            dump.write(path, () -> cancelled);
            if (!cancelled) {
                index.add(new DumpFolder.IndexEntry(
                        path.getFileName().toString(),
                        curve.curve(),
                        result.point(),
                        contents.view(),
                        dump.blocks(),
                        dump.frames(),
                        contents.simulator().batchesPerFrame()));
            }
        }
    }
}
