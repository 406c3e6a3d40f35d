package org.smradio.launcher.cli.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.lab.campaign.Campaign;
import org.smradio.host.lab.curve.RecordedRun;
import org.smradio.host.output.Inputs;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.reports.ErrorMetric;
import org.smradio.host.reports.FolderRun;
import org.smradio.host.reports.RequiredSnrReport;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.Testbed;
import org.smradio.host.simulation.dump.Dump;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.CtrlC;
import org.smradio.launcher.cli.common.PluginGuard;
import org.smradio.launcher.cli.common.PluginOptions;
import org.smradio.launcher.osgi.BundleOrigin;
import org.smradio.launcher.spark.SparkCluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Simulates or measures an experiment, and writes its tables, plot and report.")
public final class RunCommand extends CommandBase implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The experiment, in YAML or JSON.")
    private Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results (default: results/NAME, for the file NAME.yaml).")
    private Path out;

    @Option(
            names = "--from",
            paramLabel = "RECORDING",
            description =
                    "Measures the curves on a recording of the known sequence, by adding noise: sigmf:PATH or raw:TYPE:PATH,...")
    private String from;

    @Mixin
    private final RadioOptions radios = new RadioOptions();

    @Option(names = "--fresh", description = "Computes every point again. The earlier results are moved aside.")
    private boolean fresh;

    @Mixin
    private final EngineOptions engine = new EngineOptions();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key of the file, as in channel.doppler_hz=70.")
    private final List<String> overrides = new ArrayList<>();

    @Mixin
    private final DumpOptions dumps = new DumpOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Mixin
    private final SparkOptions spark = new SparkOptions();

    /** Once the file has been read. A radio's threads write to it too. */
    private volatile Optional<RunConsole> shown = Optional.empty();

    @Override
    public Integer call() throws IOException, RunFailedException, InterruptedException {
        JsonMapping.Preloader.start();
        int threadCount = engine.threads();
        if (from != null && (dumps.isGiven() || spark.isGiven())) {
            throw new BadInputException(
                    "--from measures on a recording, so it cannot be combined with a dump or Spark.",
                    "Leave out one of them.");
        }
        if (radios.isGiven() && (from != null || dumps.isGiven() || spark.isGiven())) {
            throw new BadInputException(
                    "--radio measures on a radio, so it cannot be combined with --from, a dump or Spark.",
                    "Leave out one of them.");
        }
        Catalog catalog = plugins.catalog(err());
        if (radios.isGiven()) {
            return measureOnRadio(catalog, threadCount);
        }
        if (from != null) {
            RecordedRun.Options options = new RecordedRun.Options(
                    file, overrides, from, threadCount, engine.hangSeconds(), resultFolder(out, file));
            RecordedRun run = PluginGuard.check(
                    file, engine.hangSeconds(), catalog, watched -> new RecordedRun(options, watched, err()::println));
            run.repeatWith(optionsToRepeat());
            return measure(run, options.out());
        }
        Experiment experiment = PluginGuard.check(
                        file, engine.hangSeconds(), catalog, watched -> ExperimentReader.read(file, overrides, watched))
                .runWith(optionsToRepeat());
        return run(experiment, Optional.empty(), threadCount);
    }

    private int measureOnRadio(Catalog catalog, int threadCount)
            throws IOException, RunFailedException, InterruptedException {
        Campaign.Options options = new Campaign.Options(
                file,
                overrides,
                radios.radio(),
                radios.rxRadio(),
                radios.remote(),
                threadCount,
                engine.hangSeconds(),
                resultFolder(out, file));
        Consumer<String> console = text -> shown.ifPresentOrElse(run -> run.note(text), () -> err().println(text));
        try (Campaign campaign = PluginGuard.check(
                file,
                engine.hangSeconds(),
                catalog,
                watched -> new Campaign(options, watched, BundleOrigin.of(Campaign.class), console))) {
            return run(campaign.experiment().runWith(optionsToRepeat()), Optional.of(campaign), threadCount);
        }
    }

    private int run(Experiment experiment, Optional<Testbed> testbed, int threadCount)
            throws IOException, RunFailedException, InterruptedException {
        Path dir = resultFolder(out, file);
        RunConsole console = new RunConsole(experiment, out(), err(), RunConsole.Job.ONE_RUN);
        shown = Optional.of(console);
        Optional<Dump> dump = dumps.plan(experiment);
        try (Inputs inputs = new Inputs()) {
            inputs.add(file);
            try (FolderRun run = new FolderRun(
                    experiment, threadCount, engine.hangSeconds(), BundleOrigin.of(Run.class), dir, console)) {
                testbed.ifPresent(run::use);
                return simulate(run, ErrorMetric.of(experiment), dump, dir, console);
            }
        }
    }

    /** Those that the run needs, and that the copy of the experiment does not hold. */
    private List<String> optionsToRepeat() {
        return given("--deploy", "--hang-seconds", "--from", "--radio", "--rx-radio", "--tx-port");
    }

    private int simulate(FolderRun run, ErrorMetric drawn, Optional<Dump> dump, Path dir, RunConsole console)
            throws IOException, RunFailedException, InterruptedException {
        if (dump.isPresent()) {
            run.folder().checkRoomForDump();
        }
        if (fresh) {
            run.folder().startAfresh();
        }
        Optional<SparkCluster> cluster = spark.cluster(dir, engine.hangSeconds());
        Optional<RunResult> result;
        try {
            cluster.ifPresent(run::use);
            result = console.follow(run, drawn);
        } finally {
            cluster.ifPresent(SparkCluster::close);
        }
        if (result.isEmpty()) {
            console.note(FolderRun.stopped(dir)
                    + (fresh ? " Leave out --fresh, or the run will start from the beginning." : ""));
            if (radios.steersTransmitter()) {
                console.note(
                        "The transmitter was told to stop too. First start smradio tx again, and fetch its new token.");
            }
            return ExitCode.SOFTWARE;
        }
        new RequiredSnrReport(result.get()).text().forEach(out()::println);
        nameFiles(result.get(), dir);
        boolean whole = dump.isEmpty() || DumpOptions.write(dump.get(), result.get(), dir, console, out());
        return whole ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private void nameFiles(RunResult result, Path dir) {
        out().printf("%nWrote %s to %s%n", String.join(", ", ResultFiles.names(result.experiment())), dir);
    }

    /** {@code run --from}. */
    private int measure(RecordedRun run, Path dir) throws IOException, InterruptedException {
        Optional<RunResult> result;
        CtrlC hook = new CtrlC(run::cancel);
        try (hook) {
            result = run.run(BundleOrigin.of(Run.class));
        }
        if (result.isEmpty()) {
            err().println("Stopped before any point was finished.");
            return ExitCode.SOFTWARE;
        }
        ResultTable table = new ResultTable(result.get().experiment());
        for (CurveResult curve : result.get().curves()) {
            curve.points().forEach(point -> table.lines(curve.curve(), point).forEach(out()::println));
        }
        if (result.get().experiment().hasTarget()) {
            new RequiredSnrReport(result.get()).text().forEach(out()::println);
        }

        nameFiles(result.get(), dir);
        if (!result.get().complete()) {
            err().println("Stopped. The results hold only the finished points.");
        }
        run.problem().ifPresent(err()::println);
        return result.get().complete() && run.problem().isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
