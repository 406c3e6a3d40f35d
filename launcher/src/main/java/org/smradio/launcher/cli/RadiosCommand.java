package org.smradio.launcher.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.PluginOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(name = "radios", description = "Lists the radios that are attached, and the libraries that are missing.")
final class RadiosCommand extends CommandBase implements Callable<Integer> {
    /** UHD asks each network interface in turn, and loads firmware into USB devices. */
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        new RadioList(out(), TIMEOUT)
                .print(plugins.catalog(err()).plugins(Kind.RADIO).stream()
                        .map(Installed::plugin)
                        .toList());
        return ExitCode.OK;
    }
}
