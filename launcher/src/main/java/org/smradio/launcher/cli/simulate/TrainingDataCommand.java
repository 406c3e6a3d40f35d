package org.smradio.launcher.cli.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.TrainingExperiment;
import org.smradio.host.lab.curve.RecordedBlocks;
import org.smradio.host.output.Inputs;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.dump.SimulatedBlocks;
import org.smradio.host.simulation.dump.TrainingData;
import org.smradio.host.simulation.dump.TrainingFiles;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.CtrlC;
import org.smradio.launcher.cli.common.PluginGuard;
import org.smradio.launcher.cli.common.PluginOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "training-data",
        description = "Writes NumPy arrays to train a detector on. They share no random draw with any run.")
public final class TrainingDataCommand extends CommandBase implements Callable<Integer> {
    private static final double HANG_SECONDS = 600;

    @Parameters(paramLabel = "FILE", description = "The experiment. The blocks cycle through its SNRs.")
    private Path file;

    @Option(
            names = "--blocks",
            paramLabel = "N",
            description = "The total number of blocks to write. For a recording, the default is all its blocks.")
    private Long blocks;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the arrays (default: results/NAME/training-data, for the file NAME.yaml).")
    private Path out;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Makes the data repeatable (default: a new seed, which index.json records).")
    private Long seed;

    @Option(
            names = "--from",
            paramLabel = "RECORDING",
            description = "Takes the blocks from a recording: sigmf:PATH or raw:TYPE:PATH,...")
    private String from;

    @Option(
            names = "--curve",
            paramLabel = "NAME",
            description = "Uses only this curve of the file (default: the blocks cycle through all curves).")
    private String curve;

    @Option(
            names = "--view",
            paramLabel = "VIEW",
            description =
                    "The layout of the arrays. With dense, each block has one channel matrix (default: the waveform's own layout).")
    private String view;

    @Option(
            names = "--reuse-snapshots",
            description = "Allows a measured channel. You must then evaluate on different snapshots.")
    private boolean reuseSnapshots;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key of the file, as in snr_db=0:2:20.")
    private final List<String> overrides = new ArrayList<>();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() throws IOException, RunFailedException, InterruptedException {
        checkOptions();
        Path dir = out == null ? resultFolder(null, file).resolve("training-data") : out;
        try (TrainingData data =
                        new TrainingData(PluginGuard.check(file, HANG_SECONDS, plugins.catalog(err()), this::open));
                Inputs inputs = new Inputs()) {
            inputs.add(file);
            TrainingFiles files = new TrainingFiles(data, optional(blocks));
            CtrlC hook = new CtrlC(files::cancel);
            try (hook) {
                long written = files.write(dir, err()::println);
                if (data.source() instanceof RecordedBlocks recorded) {
                    out().println(recorded.summary().text());
                } else if (data.source() instanceof SimulatedBlocks simulated) {
                    out().println("To get the same data again, use --seed "
                            + simulated.summary().seed());
                }
                out().println((files.isCancelled() ? "Stopped. " : "") + "Wrote " + written + " blocks to " + dir);
            }
            return files.isCancelled() ? ExitCode.SOFTWARE : ExitCode.OK;
        }
    }

    private void checkOptions() {
        if (from == null && blocks == null) {
            throw new BadInputException(
                    "Simulated training data needs a number of blocks.", "Add one, as in --blocks 10000.");
        }
        if (from != null && (seed != null || reuseSnapshots)) {
            throw new BadInputException(
                    "--seed and --reuse-snapshots need a simulation, and --from runs none.", "Leave them out.");
        }
        if (overrides.stream().anyMatch(text -> text.matches("(?is)\\s*seed\\s*=.*"))) {
            throw new BadInputException(
                    "The key seed applies to evaluation runs, and training data does not use it.", "Use --seed.");
        }
    }

    private TrainingData.Source open(Catalog catalog) {
        TrainingData.Choice choice = new TrainingData.Choice(Optional.ofNullable(curve), Optional.ofNullable(view));
        Consumer<String> warnings = text -> err().println("Warning: " + text);
        if (from != null) {
            return new RecordedBlocks(file, overrides, catalog, "--from", from, choice, warnings);
        }
        Experiment experiment = TrainingExperiment.read(file, overrides, catalog);
        experiment.warnings().forEach(warnings);
        return new SimulatedBlocks(experiment, choice, optional(seed), reuseSnapshots);
    }

    private static OptionalLong optional(Long given) {
        return given == null ? OptionalLong.empty() : OptionalLong.of(given);
    }
}
