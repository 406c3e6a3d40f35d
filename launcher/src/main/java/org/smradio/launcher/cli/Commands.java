package org.smradio.launcher.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Set;
import org.smradio.api.BadInputException;
import org.smradio.files.TypedPath;
import org.smradio.host.simulation.RunFailedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** What all commands share: the root of the help, and how failures become messages and exit codes. */
final class Commands {
    @Command(
            name = "smradio",
            description = "Simulates and runs spatial-modulation radio links.",
            mixinStandardHelpOptions = true,
            scope = ScopeType.INHERIT,
            sortOptions = false,
            footer = "%nExit codes: 0 done, 1 the run failed, 2 bad input, 130 after Ctrl-C.")
    private static final class Root {}

    private Commands() {}

    static CommandLine root() {
        return new CommandLine(new Root());
    }

    /** Runs one of the root's subcommands, and returns the exit code. */
    static int run(CommandLine line, String version, PrintWriter out, PrintWriter err, String... args) {
        line.registerConverter(Path.class, TypedPath::of)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> misuse(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err));
        line.getCommandSpec().version("smradio " + version);
        int status = line.execute(args.length == 0 ? new String[] {"--help"} : args);
        out.flush();
        err.flush();
        return status;
    }

    private static int misuse(ParameterException e, PrintWriter err) {
        err.println(e.getMessage());
        Set<String> commands = e.getCommandLine().getSubcommands().keySet();
        if (!UnmatchedArgumentException.printSuggestions(e, err) && !commands.isEmpty()) {
            err.println("The commands are: " + String.join(", ", commands));
        }
        err.println("See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
        return ExitCode.USAGE;
    }

    private static int failure(Exception e, PrintWriter err) {
        if (e instanceof BadInputException) {
            err.println(e.getMessage());
            return ExitCode.USAGE;
        }
        err.println(
                e instanceof RunFailedException || e instanceof IOException ? e.getMessage() : "smradio failed: " + e);
        if (System.getenv("SMRADIO_DEBUG") != null) {
            e.printStackTrace(err);
        } else if (!(e instanceof IOException)) {
            err.println("This is a bug in smradio or in a plugin. With SMRADIO_DEBUG=1 it prints the stack trace.");
        }
        return ExitCode.SOFTWARE;
    }
}
