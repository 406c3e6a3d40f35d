package org.smradio.launcher.cli.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.reports.ErrorMetric;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.Testbed;
import org.smradio.host.simulation.cluster.Cluster;
import org.smradio.host.simulation.cluster.ClusterException;
import org.smradio.host.simulation.store.ResultFolder;
import org.smradio.launcher.cli.common.CtrlC;
import org.smradio.launcher.osgi.BundleOrigin;

/** Runs an experiment into its folder until it is done or the user presses Ctrl-C, and draws it. */
final class FolderRun implements AutoCloseable {
    private final Run run;
    private final Path dir;
    private final RunConsole console;
    private final ResultFolder folder;

    /** Checks the experiment, and locks the folder until it is closed. */
    FolderRun(Experiment experiment, int threads, double hangSeconds, Path dir, RunConsole console)
            throws IOException, RunFailedException {
        this.dir = dir;
        this.console = console;
        run = new Run(experiment, threads, hangSeconds, BundleOrigin.of(Run.class), console);
        experiment.warnings().forEach(warning -> console.note("Warning: " + warning));
        folder = ResultFiles.open(run.result(), dir, console::note);
    }

    void use(Testbed testbed) {
        run.use(testbed);
    }

    ResultFolder folder() {
        return folder;
    }

    /** Empty after Ctrl-C. */
    Optional<RunResult> run(Optional<? extends Cluster> cluster)
            throws IOException, RunFailedException, InterruptedException {
        return run(cluster, ErrorMetric.of(run.result().experiment()));
    }

    /** The same, with this rate on the plot's y axis. */
    Optional<RunResult> run(Optional<? extends Cluster> cluster, ErrorMetric drawn)
            throws IOException, RunFailedException, InterruptedException {
        cluster.ifPresent(run::use);
        RunResult result = runUntilCtrlC();
        if (!result.complete()) {
            return Optional.empty();
        }
        try {
            ResultFiles.writeFigures(result, drawn, dir);
        } catch (IOException e) {
            throw new IOException(
                    "The tables are in %s, but the plot and the report are not: %s".formatted(dir, e.getMessage()), e);
        }
        return Optional.of(result);
    }

    static String stopped(Path dir) {
        return "Stopped. All work so far is saved in %s; the same command goes on from there.".formatted(dir);
    }

    private RunResult runUntilCtrlC() throws IOException, RunFailedException, InterruptedException {
        CtrlC hook = new CtrlC(run::cancel);
        try (hook) {
            return run.into(folder);
        } catch (ClusterException | Testbed.Failure e) {
            throw e;
        } catch (IOException e) {
            throw new IOException(
                    "Cannot save to %s: %s.%nWhat was saved before is whole. Make room or choose another folder, and run the command again."
                            .formatted(dir, e.getMessage()),
                    e);
        } finally {
            console.clearProgress();
        }
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}
