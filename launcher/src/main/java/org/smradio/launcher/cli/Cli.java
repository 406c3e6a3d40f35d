package org.smradio.launcher.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.spi.ToolProvider;
import org.osgi.service.component.annotations.Component;
import org.smradio.launcher.cli.common.CtrlC;
import org.smradio.launcher.cli.common.PluginGuard;
import org.smradio.launcher.cli.common.ShippedExperiments;
import org.smradio.launcher.cli.live.LiveCommand;
import org.smradio.launcher.cli.live.SoundCommand;
import org.smradio.launcher.cli.simulate.PapersCommand;
import org.smradio.launcher.cli.simulate.RunCommand;
import org.smradio.launcher.cli.simulate.TrainingDataCommand;
import org.smradio.launcher.osgi.BundleOrigin;
import picocli.CommandLine;

/** The command line, as a service of a type that the start-up code outside Felix can see. */
@Component
public final class Cli implements ToolProvider {
    @Override
    public String name() {
        return "smradio";
    }

    @Override
    public int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = commandLine();
        int status;
        CtrlC guard = new CtrlC(new PluginGuard(err));
        try (guard) {
            status = Commands.run(line, BundleOrigin.of(Cli.class).version(), out, err, args);
        }
        if (status == CommandLine.ExitCode.USAGE) {
            Optional.ofNullable(line.getParseResult())
                    .flatMap(parsed -> ShippedExperiments.meant(parsed))
                    .ifPresent(file -> err.println("smradio comes with an experiment of that name: " + file));
            err.flush();
        }
        return status;
    }

    /** All commands. They need Felix only when they run. */
    public static CommandLine commandLine() {
        return Commands.root()
                .addSubcommand(new RunCommand())
                .addSubcommand(new TrainingDataCommand())
                .addSubcommand(new PapersCommand())
                .addSubcommand(new PlotCommand())
                .addSubcommand(new LiveCommand.Link())
                .addSubcommand(new LiveCommand.Tx())
                .addSubcommand(new LiveCommand.Rx())
                .addSubcommand(new SoundCommand())
                .addSubcommand(new CtlCommand())
                .addSubcommand(new CatalogCommand.Plugins())
                .addSubcommand(new CatalogCommand.Schema())
                .addSubcommand(new CatalogCommand.Radios())
                .addSubcommand(new NewPluginCommand())
                .addSubcommand(new CompletionCommand())
                .addSubcommand(new AddSparkCommand())
                .addSubcommand(new CommandLine.HelpCommand());
    }
}
