package org.smradio.launcher.cli.live;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.smradio.host.lab.channels.ChannelSaver;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkResult;
import org.smradio.host.link.LinkSession;
import org.smradio.launcher.cli.common.CtrlC;
import org.smradio.launcher.cli.common.PluginOptions;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code link}, {@code tx} and {@code rx} share. */
final class LiveOptions {
    static final String DEVICES = "zmq:ENDPOINT,..., uhd:ARGS, hackrf:SERIAL,... or soapy:ARGS.";
    static final String RADIOS = "sigmf:PATH, raw:TYPE:PATH,..., " + DEVICES;
    static final String SEND = "The file to carry; - for standard input. Without it, a known sequence.";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The experiment, in YAML or JSON.")
    private Path file;

    @Option(names = "--seconds", paramLabel = "S", description = "Ends after this much air time.")
    private Double seconds;

    @Option(
            names = "--hang-seconds",
            paramLabel = "S",
            description = "How long a plugin may take for one frame before it is replaced (default: 10).")
    private double hangSeconds = LinkOptions.HANG_SECONDS;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key of the file, as in snr_db=20.")
    private final List<String> overrides = new ArrayList<>();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    /** Runs the link until it ends or the user presses Ctrl-C, and returns the exit code. */
    int run(
            LinkOptions.Role role,
            LinkOptions.Ends ends,
            LinkOptions.Transfer transfer,
            Optional<ReceivingOptions> receiving)
            throws IOException, InterruptedException {
        OptionalDouble limit = seconds == null ? OptionalDouble.empty() : OptionalDouble.of(seconds);
        Optional<Path> out = receiving.map(given -> given.folder(file));
        LinkOptions options = new LinkOptions(role, file, overrides, ends, transfer, limit, hangSeconds, out);
        PrintWriter err = spec.commandLine().getErr();
        LinkConsole console = new LinkConsole(options, spec.commandLine().getOut(), err);
        ChannelSaver channels = new ChannelSaver(console);
        LivePlugins live = new LivePlugins(plugins.folder(), hangSeconds, console);
        console.onStart(live::started);
        LinkSession session = new LinkSession(options, live.catalog(), channels);
        Optional<LinkResult> result;
        CtrlC hook = new CtrlC(session::stop);
        try (live;
                hook) {
            result = receiving.isPresent()
                    ? new LivePort(receiving.get().port(), session, console).run(options, live)
                    : session.run();
        } finally {
            console.clearProgress();
        }
        result.ifPresent(console::summarise);
        channels.saved().ifPresent(saved -> saved.lines().forEach(console::print));
        return result.isPresent() && result.get().problems().isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
