package org.smradio.launcher.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.Progress;
import org.smradio.host.simulation.RunListener;
import org.smradio.host.simulation.RunResult;

/** Shows a run as it goes: results on standard output, progress and notes on standard error. */
final class RunConsole implements RunListener {
    private final Path dir;
    private final PrintWriter out;
    private final PrintWriter err;
    private final ResultTable table;
    private final ProgressLine progress;
    private boolean kernelsChecked;

    RunConsole(Experiment experiment, Path dir, PrintWriter out, PrintWriter err, ProgressLine.Whole whole) {
        this.dir = dir;
        this.out = out;
        this.err = err;
        table = new ResultTable(experiment);
        progress = new ProgressLine(table, err, whole);
    }

    @Override
    public void note(String text) {
        progress.clear();
        err.println(text);
    }

    @Override
    public void progress(Progress state) {
        progress.show(state);
    }

    void clearProgress() {
        progress.clear();
    }

    @Override
    public void finished(Curve curve, PointResult point) {
        progress.clear();
        table.lines(curve, point).forEach(out::println);
        out.flush();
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
