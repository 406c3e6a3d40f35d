package org.smradio.host.reports;

import java.io.IOException;
import java.nio.file.Path;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.Progress;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.RunListener;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.Testbed;
import org.smradio.host.simulation.cluster.Cluster;
import org.smradio.host.simulation.cluster.ClusterException;
import org.smradio.host.simulation.store.ResultFolder;

/** Runs an experiment into its folder, and writes its tables as it goes. */
public final class FolderRun implements AutoCloseable {
    private final Run run;
    private final Path dir;
    private final ResultFolder folder;

    /**
     * Checks the experiment, and locks the folder until it is closed.
     *
     * @param engine the origin of the class {@link Run}
     */
    public FolderRun(
            Experiment experiment, int threads, double hangSeconds, Origin engine, Path dir, RunListener listener)
            throws IOException, RunFailedException {
        this.dir = dir;
        run = new Run(experiment, threads, hangSeconds, engine, new TableWriter(dir, listener));
        experiment.warnings().forEach(warning -> listener.note("Warning: " + warning));
        folder = ResultFiles.open(run.result(), dir, listener::note);
    }

    public void use(Testbed testbed) {
        run.use(testbed);
    }

    public void use(Cluster cluster) {
        run.use(cluster);
    }

    public ResultFolder folder() {
        return folder;
    }

    /** Makes {@link #compute} save and return within a moment. Any thread may call it. */
    public void cancel() {
        run.cancel();
    }

    /** Computes all that the folder lacks. The result is incomplete after {@link #cancel}. */
    public RunResult compute() throws IOException, RunFailedException, InterruptedException {
        try {
            return run.into(folder);
        } catch (ClusterException | Testbed.Failure e) {
            throw e;
        } catch (IOException e) {
            throw new IOException(
                    "Cannot save to %s: %s.%nThe results that were saved before are intact. Make room or choose another folder, and run the command again."
                            .formatted(dir, String.valueOf(e.getMessage()).replaceFirst("\\.$", "")),
                    e);
        }
    }

    /** Writes the plots, with this rate on the y axis, and the report. */
    public void draw(RunResult result, ErrorMetric rate) throws IOException {
        try {
            ResultFiles.writeFigures(result, rate, dir);
        } catch (IOException e) {
            throw new IOException(
                    "The tables are in %s, but the plot and the report are not: %s".formatted(dir, e.getMessage()), e);
        }
    }

    public static String stopped(Path dir) {
        return "Stopped. All work so far is saved in %s; the same command continues from there.".formatted(dir);
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }

    private static final class TableWriter implements RunListener {
        private final Path dir;
        private final RunListener listener;
        private boolean kernelsChecked;

        TableWriter(Path dir, RunListener listener) {
            this.dir = dir;
            this.listener = listener;
        }

        @Override
        public void note(String text) {
            listener.note(text);
        }

        @Override
        public void progress(Progress progress) {
            listener.progress(progress);
        }

        @Override
        public void finished(Curve curve, PointResult point) {
            listener.finished(curve, point);
        }

        @Override
        public void saved(RunResult result) throws IOException {
            if (!kernelsChecked && !result.kernels().startsWith("vector")) {
                note("Running on " + result.kernels() + ", which is several times slower.");
            }
            kernelsChecked = true;
            ResultFiles.writeTables(result, dir);
        }
    }
}
