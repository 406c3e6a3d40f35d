package org.smradio.launcher.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.spi.ToolProvider;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;

/** The command line, as a service of a type that the start-up code outside Felix can see. */
@Component
public final class Cli implements ToolProvider {
    private final BundleContext context;

    @Activate
    public Cli(BundleContext context) {
        this.context = context;
    }

    @Override
    public String name() {
        return "smradio";
    }

    @Override
    public int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = commandLine(context);
        int status;
        CtrlC guard = new CtrlC(new PluginGuard(context, err));
        try (guard) {
            status = Commands.run(line, context.getBundle().getVersion().toString(), out, err, args);
        }
        if (status == CommandLine.ExitCode.USAGE) {
            Optional.ofNullable(line.getParseResult())
                    .flatMap(parsed -> ShippedExperiments.meant(parsed, context))
                    .ifPresent(file -> err.println("The one that comes with smradio is " + file));
            err.flush();
        }
        return status;
    }

    /** All commands. They use the context only when they run. */
    public static CommandLine commandLine(BundleContext context) {
        return Commands.root()
                .addSubcommand(new RunCommand(context))
                .addSubcommand(new PapersCommand(context))
                .addSubcommand(new PlotCommand())
                .addSubcommand(new LinkCommand(context))
                .addSubcommand(new TxCommand(context))
                .addSubcommand(new RxCommand(context))
                .addSubcommand(new SoundCommand(context))
                .addSubcommand(new CtlCommand())
                .addSubcommand(new PluginsCommand(context))
                .addSubcommand(new SchemaCommand(context))
                .addSubcommand(new RadiosCommand(context))
                .addSubcommand(new NewPluginCommand(context))
                .addSubcommand(new CompletionCommand())
                .addSubcommand(new AddSparkCommand(context))
                .addSubcommand(new CommandLine.HelpCommand());
    }
}
