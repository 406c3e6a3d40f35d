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

@Command(name = "sound", description = "Measures signal levels, offsets and the channel, without decoding.")
public final class SoundCommand extends CommandBase implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The experiment, in YAML or JSON.")
    private Path file;

    @Option(
            names = "--radio",
            paramLabel = "RADIO",
            description = "The radio: loopback (the default), " + LiveCommand.RADIOS
                    + " A device transmits only if radio.tx_gain_db is set.")
    private String radio = RadioSpec.LOOPBACK;

    @Option(
            names = "--rx-radio",
            paramLabel = "RADIO",
            description = "A second device that receives while --radio transmits.")
    private Optional<String> rxRadio = Optional.empty();

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description =
                    "The air time to measure (default: 0.25 s when it transmits and 2 s when it only receives, but at least 32 frames; or the whole recording).")
    private Double seconds;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for sound.json, the channels and the plot (default: results/ and the file's name).")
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
