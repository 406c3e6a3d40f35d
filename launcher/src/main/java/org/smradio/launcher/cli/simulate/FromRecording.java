package org.smradio.launcher.cli.simulate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.smradio.host.lab.curve.RecordedRun;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunResult;
import org.smradio.launcher.cli.common.CtrlC;
import org.smradio.launcher.osgi.BundleOrigin;
import picocli.CommandLine.ExitCode;

/** {@code run --from}, as the user sees it. */
final class FromRecording {
    private FromRecording() {}

    /** Returns the exit code. */
    static int run(RecordedRun run, Path dir, PrintWriter out, PrintWriter err)
            throws IOException, InterruptedException {
        Optional<RunResult> result;
        CtrlC hook = new CtrlC(run::cancel);
        try (hook) {
            result = run.run(BundleOrigin.of(Run.class));
        }
        if (result.isEmpty()) {
            err.println("Stopped before any point was finished.");
            return ExitCode.SOFTWARE;
        }
        ResultTable table = new ResultTable(result.get().experiment());
        for (CurveResult curve : result.get().curves()) {
            curve.points().forEach(point -> table.lines(curve.curve(), point).forEach(out::println));
        }

        out.printf("%nWrote %s to %s%n", String.join(", ", ResultFiles.NAMES), dir);
        if (!result.get().complete()) {
            err.println("Stopped. The results hold only the finished points.");
        }
        run.problem().ifPresent(err::println);
        return result.get().complete() && run.problem().isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
