package org.smradio.launcher.cli.simulate;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.smradio.host.output.OutputFolder;
import org.smradio.host.papers.FigureFolders;
import org.smradio.host.papers.FigurePlan;
import org.smradio.host.papers.FigureResult;
import org.smradio.host.papers.Papers;
import org.smradio.host.papers.PapersFiles;
import org.smradio.host.papers.VerdictSummary;
import org.smradio.host.papers.claims.PaperFigure;
import org.smradio.host.reports.FolderRun;
import org.smradio.host.reports.HtmlNumbers;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.RunResult;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.PluginOptions;
import org.smradio.launcher.cli.common.ShippedExperiments;
import org.smradio.launcher.osgi.BundleOrigin;
import org.smradio.launcher.spark.SparkCluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "papers", description = "Reproduces the papers' figures, and judges each of their claims.")
public final class PapersCommand extends CommandBase implements Callable<Integer> {
    /** The first estimate of a figure's time. It is averaged with the figures that have run. */
    private static final double FULL_FIGURE_SECONDS = 30;

    private static final double QUICK_FIGURE_SECONDS = 4;

    @Parameters(paramLabel = "FIGURE", description = "A figure such as lpsm-8, or a paper such as lpsm (default: all).")
    private final List<String> names = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results (default: results/papers).")
    private Path dir = Path.of("results", "papers");

    @Option(names = "--quick", description = "Runs a tenth as long, which is too short to judge some claims.")
    private boolean quick;

    @Mixin
    private final EngineOptions engine = new EngineOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Mixin
    private final SparkOptions spark = new SparkOptions();

    @Override
    public Integer call() throws IOException, RunFailedException, InterruptedException {
        int threadCount = engine.threads();
        List<PaperFigure> chosen = Papers.select(names);
        FigureFolders folders =
                new FigureFolders(ShippedExperiments.folder(), plugins.catalog(err()), BundleOrigin.of(Run.class), dir);
        List<FigurePlan> plans = new ArrayList<>();
        for (PaperFigure figure : chosen) {
            plans.add(folders.plan(figure, quick));
        }
        try (OutputFolder locked = OutputFolder.open(dir, OutputFolder.Use.SIMULATION, err()::println)) {
            return runAndReport(folders, plans, threadCount, locked.path());
        }
    }

    private int runAndReport(FigureFolders folders, List<FigurePlan> plans, int threadCount, Path dir)
            throws IOException, RunFailedException, InterruptedException {
        Optional<SparkCluster> cluster = spark.cluster(dir, engine.hangSeconds());
        Optional<List<FigureResult>> fresh;
        try {
            fresh = run(plans, threadCount, cluster);
        } finally {
            cluster.ifPresent(SparkCluster::close);
        }
        if (fresh.isEmpty()) {
            err().println(FolderRun.stopped(dir));
            return ExitCode.SOFTWARE;
        }
        List<FigureResult> all = folders.withStored(fresh.get(), err()::println);
        PapersFiles.write(all, dir, err()::println);
        VerdictSummary.lines(fresh.get()).forEach(out()::println);
        int stored = all.size() - plans.size();
        out().printf(
                        "%nWrote %s to %s%s%n",
                        String.join(", ", PapersFiles.NAMES),
                        dir,
                        stored == 0
                                ? ""
                                : ", with " + HtmlNumbers.counted(stored, "more figure") + " from earlier runs");
        return ExitCode.OK;
    }

    /** Empty after Ctrl-C. */
    private Optional<List<FigureResult>> run(List<FigurePlan> plans, int threadCount, Optional<SparkCluster> cluster)
            throws IOException, RunFailedException, InterruptedException {
        List<FigureResult> results = new ArrayList<>();
        double seconds = quick ? QUICK_FIGURE_SECONDS : FULL_FIGURE_SECONDS;
        for (FigurePlan plan : plans) {
            int done = results.size();
            String place = "%s (%s of %s)".formatted(plan.figure().name(), done + 1, plans.size());
            boolean kept = quick && !plan.quick();
            err().println(place + ": " + plan.experiment().title() + (kept ? ". Keeping its stored full run." : ""));
            double secondsAfter = seconds / (done + 1) * (plans.size() - done - 1);
            RunConsole console = new RunConsole(
                    plan.experiment(),
                    new PrintWriter(Writer.nullWriter()),
                    err(),
                    new RunConsole.Job(plan.figure().name() + " ", secondsAfter));
            if (cluster.isPresent() && plan.isTimed()) {
                console.note("This figure compares times, so it runs on this machine.");
            }
            Optional<RunResult> run;
            try (FolderRun folder = new FolderRun(
                    plan.experiment(),
                    plan.threads(threadCount),
                    engine.hangSeconds(),
                    BundleOrigin.of(Run.class),
                    plan.dir(),
                    console)) {
                cluster.filter(any -> !plan.isTimed()).ifPresent(folder::use);
                run = console.follow(folder, plan.figure().rate());
            }
            if (run.isEmpty()) {
                return Optional.empty();
            }
            FigureResult result = new FigureResult(plan, run.get());
            results.add(result);
            seconds += kept ? seconds / (done + 1) : result.seconds();
        }
        return Optional.of(results);
    }
}
