package org.smradio.launcher.cli.simulate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.dump.Dump;
import org.smradio.launcher.cli.common.CtrlC;
import picocli.CommandLine.Option;

/** The options of {@code run} that write single blocks as NumPy arrays. */
final class DumpOptions {
    @Option(
            names = "--dump",
            paramLabel = "N",
            description =
                    "Also writes the first N blocks of each point as NumPy arrays, for debugging. To train a detector, use smradio training-data.")
    private Long first;

    @Option(
            names = "--dump-failed",
            paramLabel = "N",
            description = "Like --dump, but writes the first N of the counted blocks that have errors.")
    private Long failed;

    boolean isGiven() {
        return first != null || failed != null;
    }

    /** Refuses a dump that cannot be made, before the run takes any time. */
    Optional<Dump> plan(Experiment experiment) {
        if (first != null && failed != null) {
            throw new BadInputException("--dump and --dump-failed write to the same folder.", "Give only one of them.");
        }
        return first == null && failed == null
                ? Optional.empty()
                : Optional.of(new Dump(experiment, first == null ? failed : first, first == null));
    }

    /** Returns false after Ctrl-C. */
    static boolean write(Dump dump, RunResult run, Path dir, RunConsole console, PrintWriter out) throws IOException {
        Path folder = dir.resolve(Dump.FOLDER);
        CtrlC hook = new CtrlC(dump::cancel);
        try (hook) {
            if (!dump.write(run, dir, console::note)) {
                console.note("Stopped. The results are complete, and the same command writes the dump again.");
                return false;
            }
        } catch (IOException e) {
            throw new IOException(
                    "The results are in %s, but the dump cannot be written to %s: %s"
                            .formatted(dir, folder, e.getMessage()),
                    e);
        }
        out.printf("Wrote the blocks to %s%n%s%n", folder, Dump.NOTE);
        return true;
    }
}
