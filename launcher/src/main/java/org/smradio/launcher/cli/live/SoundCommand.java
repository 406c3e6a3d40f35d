package org.smradio.launcher.cli.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.smradio.host.lab.sound.SoundSession;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.CtrlC;
import org.smradio.launcher.cli.common.PluginOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sound", description = "Measures levels, offsets and the channel, with no decoding.")
public final class SoundCommand extends CommandBase implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The experiment, in YAML or JSON.")
    private Path file;

    @Option(
            names = "--radio",
            paramLabel = "RADIO",
            description = "loopback (the default), " + LiveCommand.RADIOS
                    + " A device only listens unless radio.tx_gain_db is set.")
    private String radio = RadioSpec.LOOPBACK;

    @Option(names = "--rx-radio", paramLabel = "RADIO", description = "A second device, which receives.")
    private Optional<String> rxRadio = Optional.empty();

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description =
                    "Air time (default: 0.25 when it sends, 2 when it listens, at least 32 frames; all of a recording).")
    private Double seconds;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where sound.json, the channels and the plot go (default: results/ and the file's name).")
    private Path out;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key of the file, as in radio.rx_gain_db=30.")
    private final List<String> overrides = new ArrayList<>();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        SoundSession.Options options = new SoundSession.Options(
                file,
                overrides,
                radio,
                rxRadio,
                seconds == null ? OptionalDouble.empty() : OptionalDouble.of(seconds),
                resultFolder(out, file));
        SoundSession session = new SoundSession(options, plugins.catalog(err()), err()::println);
        CtrlC hook = new CtrlC(session::stop);
        try (hook) {
            return session.run(out()::println, err()::println) ? ExitCode.OK : ExitCode.SOFTWARE;
        }
    }
}
