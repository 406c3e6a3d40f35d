package org.smradio.launcher.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleContext;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.RunResult;
import org.smradio.launcher.osgi.BundleOrigin;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Simulates an experiment, and writes its tables, plot and report.")
final class RunCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 1024;

    private final BundleContext context;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The experiment, in YAML or JSON.")
    private Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go (default: results/ and the file's name).")
    private Path out;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key of the file, as in channel.doppler_hz=70.")
    private final List<String> overrides = new ArrayList<>();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    RunCommand(BundleContext context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, RunFailedException, InterruptedException {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException(
                    "--threads %d is out of range.".formatted(threads),
                    "Give 1 to %d, or leave it out to use all cores.".formatted(MAX_THREADS));
        }
        PrintWriter err = spec.commandLine().getErr();
        Experiment experiment = ExperimentReader.read(file, overrides, plugins.catalog(context, err));
        Path dir = out == null ? defaultFolder() : out;
        RunConsole console = new RunConsole(experiment, dir, spec.commandLine().getOut(), err);
        Run run = new Run(experiment, threads, BundleOrigin.of(Run.class), console);
        experiment.warnings().forEach(warning -> console.note("Warning: " + warning));

        RunResult result = runUntilCtrlC(run, dir, console);
        if (!result.complete()) {
            console.note(
                    "Stopped. All work so far is saved in %s; the same command goes on from there.".formatted(dir));
            return ExitCode.SOFTWARE;
        }
        try {
            ResultFiles.writeFigures(result, dir);
        } catch (IOException e) {
            throw new IOException(
                    "The tables are in %s, but the plot and the report are not: %s".formatted(dir, e.getMessage()), e);
        }
        spec.commandLine().getOut().printf("%nWrote %s to %s%n", String.join(", ", ResultFiles.NAMES), dir);
        return ExitCode.OK;
    }

    private Path defaultFolder() {
        return Path.of("results", file.getFileName().toString().replaceFirst("(?<=[^.])\\.[^.]*$", ""));
    }

    private static RunResult runUntilCtrlC(Run run, Path dir, RunConsole console)
            throws IOException, RunFailedException, InterruptedException {
        // The launcher's own hook holds the JVM until this command returns.
        Thread hook = new Thread(run::cancel, "smradio-cancel");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            RunResult result = run.into(dir, ResultFiles.NAMES);
            if (result.complete()) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
            return result;
        } catch (IOException e) {
            throw new IOException(
                    "Cannot save to %s: %s.%nWhat was saved before is whole. Make room or choose another folder, and run the command again."
                            .formatted(dir, e.getMessage()),
                    e);
        } finally {
            console.clearProgress();
        }
    }
}
