package org.smradio.launcher.cli.simulate;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.reports.ErrorMetric;
import org.smradio.host.reports.FolderRun;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.Progress;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.RunListener;
import org.smradio.host.simulation.RunResult;
import org.smradio.launcher.cli.common.CtrlC;
import org.smradio.launcher.cli.common.StatusLine;

/** Shows a run as it goes: results on standard output, progress and notes on standard error. */
final class RunConsole implements RunListener {
    private static final int BAR_WIDTH = 16;

    /**
     * The job of which a run is a part.
     *
     * @param prefix stands before the bar
     * @param secondsAfter what the job is expected to need after this run
     */
    record Job(String prefix, double secondsAfter) {
        static final Job ONE_RUN = new Job("", 0);
    }

    private final PrintWriter out;
    private final PrintWriter err;
    private final ResultTable table;
    private final Job job;
    private final StatusLine line;

    RunConsole(Experiment experiment, PrintWriter out, PrintWriter err, Job job) {
        this.out = out;
        this.err = err;
        table = new ResultTable(experiment);
        this.job = job;
        line = new StatusLine(err);
    }

    /** Computes and draws a run that reports to this console. Empty after Ctrl-C. */
    Optional<RunResult> follow(FolderRun run, ErrorMetric drawn)
            throws IOException, RunFailedException, InterruptedException {
        RunResult result;
        CtrlC hook = new CtrlC(run::cancel);
        try (hook) {
            result = run.compute();
        } finally {
            line.clear();
        }
        if (!result.complete()) {
            return Optional.empty();
        }
        run.draw(result, drawn);
        return Optional.of(result);
    }

    @Override
    public void note(String text) {
        line.clear();
        err.println(text);
    }

    @Override
    public void progress(Progress state) {
        line.show(() -> text(state));
    }

    @Override
    public void finished(Curve curve, PointResult point) {
        line.clear();
        table.lines(curve, point).forEach(out::println);
        out.flush();
    }

    private String text(Progress progress) {
        int filled = (int) (BAR_WIDTH * progress.pointsDone() / progress.points());
        return String.format(
                Locale.ROOT,
                "%s[%s] %d/%d, %s | %s%s: %s",
                job.prefix(),
                "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled),
                (int) progress.pointsDone(),
                progress.points(),
                progress.secondsLeft().isPresent()
                        ? duration(progress.secondsLeft().getAsDouble() + job.secondsAfter()) + " left"
                        : "warming up",
                StatusLine.printable(progress.curve().name()),
                table.place(progress.point()),
                progress.point().measurement() instanceof Measurement.OfLink link && link.countsErrors()
                        ? progress.blockErrors() + " of " + progress.blocks() + " blocks wrong"
                        : progress.blocks() + " blocks");
    }

    private static String duration(double seconds) {
        long rounded = (long) Math.ceil(seconds);
        if (rounded < 100) {
            return rounded + " s";
        }
        long minutes = (rounded + 30) / 60;
        return minutes < 100 ? minutes + " min" : String.format(Locale.ROOT, "%.1f h", minutes / 60.0);
    }
}
