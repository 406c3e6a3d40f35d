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

    @Parameters(paramLabel = "FILE", description = "The experiment. The blocks take its SNRs in turn.")
    private Path file;

    @Option(
            names = "--blocks",
            paramLabel = "N",
            description = "How many blocks to write in all. A recording gives all of its own by default.")
    private Long blocks;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the arrays go (default: results/, the file's name, and training-data).")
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
            description = "Takes only this curve of the file (default: all in turn).")
    private String curve;

    @Option(
            names = "--view",
            paramLabel = "VIEW",
            description = "dense gives one matrix for each block (default: the waveform's own view).")
    private String view;

    @Option(
            names = "--reuse-snapshots",
            description = "Allows a measured channel. Evaluate on other snapshots than those of its file.")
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
                    out().println("The same data comes again with --seed "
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
                    "A simulation has no end, so it needs a number of blocks.", "Add one, as in --blocks 10000.");
        }
        if (from != null && (seed != null || reuseSnapshots)) {
            throw new BadInputException(
                    "--seed and --reuse-snapshots need a simulation, and --from runs none.", "Leave them out.");
        }
        if (overrides.stream().anyMatch(text -> text.matches("(?is)\\s*seed\\s*=.*"))) {
            throw new BadInputException(
                    "The key seed is that of an evaluation, and training data does not use it.", "Use --seed.");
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
