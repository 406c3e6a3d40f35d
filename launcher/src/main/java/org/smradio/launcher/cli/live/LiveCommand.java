package org.smradio.launcher.cli.live;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkOptions.Ends;
import org.smradio.host.link.LinkOptions.Role;
import org.smradio.host.link.LinkOptions.Transfer;
import org.smradio.host.link.LinkResult;
import org.smradio.host.link.LinkSession;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.live.LivePort;
import org.smradio.launcher.cli.common.CommandBase;
import org.smradio.launcher.cli.common.CtrlC;
import org.smradio.launcher.cli.common.PluginOptions;
import org.smradio.launcher.osgi.LiveBundles;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands {@code link}, {@code tx} and {@code rx}, which differ only in their ends. */
public abstract class LiveCommand extends CommandBase implements Callable<Integer> {
    static final String DEVICES = "zmq:ENDPOINT,..., uhd:ARGS, hackrf:SERIAL,... or soapy:ARGS.";
    static final String RADIOS = "sigmf:PATH, raw:TYPE:PATH,..., " + DEVICES;
    private static final String SEND =
            "The file to send, or - for standard input. With udp:PORT or udp:ADDRESS:PORT, it sends the datagrams that arrive at that port."
                    + " By default, it sends a known sequence and counts bit errors.";

    @Parameters(paramLabel = "FILE", description = "The experiment, in YAML or JSON.")
    private Path file;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Stops after this much air time, which is the number of samples divided by the sample rate.")
    private Double seconds;

    @Option(
            names = "--hang-seconds",
            paramLabel = "S",
            description = "How long a plugin may take for one frame before it is replaced (default: 10).")
    private double hangSeconds = LinkOptions.HANG_SECONDS;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key of the file, as in snr_db=20.")
    private final List<String> overrides = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for link.json, frames.csv and channels.npy (default: results/ and the file's name,"
                            + " followed by -tx for tx).")
    private Path out;

    @Option(
            names = "--port",
            paramLabel = "N",
            description =
                    "The control port on 127.0.0.1, or 0 for any free port (default: 8642, or 8643 for tx, or any free port if that is"
                            + " busy).")
    private Integer port;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    /** Both ends. */
    @Command(name = "link", description = "Runs both ends of a live link, on loopback or on radios.")
    public static final class Link extends LiveCommand {
        @Option(names = "--radio", paramLabel = "RADIO", description = "The radio: loopback (the default), " + DEVICES)
        private String radio = RadioSpec.LOOPBACK;

        @Option(
                names = "--rx-radio",
                paramLabel = "RADIO",
                description = "A second device that receives while --radio transmits.")
        private Optional<String> rxRadio = Optional.empty();

        @Option(names = "--send", paramLabel = "FILE", description = SEND)
        private File send;

        @Mixin
        private final Receiving rx = new Receiving();

        @Override
        public Integer call() throws IOException, InterruptedException {
            Ends ends = new Ends(radio, rxRadio, rx.record, false);
            return run(Role.LINK, ends, transfer(send, false, rx.receive), Optional.of(rx));
        }
    }

    /** The transmitter alone. */
    @Command(name = "tx", description = "Transmits on a radio, or into a recording.")
    public static final class Tx extends LiveCommand {
        @Option(
                names = "--radio",
                paramLabel = "RADIO",
                required = true,
                description = "The radio or recording: " + RADIOS)
        private String radio;

        @Option(names = "--send", paramLabel = "FILE", description = SEND)
        private File send;

        @Option(names = "--loop", description = "Sends the file repeatedly, so that later passes replace lost frames.")
        private boolean loop;

        @Option(
                names = "--through-channel",
                description =
                        "Applies the experiment's channel, noise and RF impairments, and outputs the signals at the receive antennas.")
        private boolean throughChannel;

        @Override
        public Integer call() throws IOException, InterruptedException {
            Ends ends = new Ends(radio, Optional.empty(), Optional.empty(), throughChannel);
            return run(Role.TX, ends, transfer(send, loop, null), Optional.empty());
        }
    }

    /** The receiver alone. */
    @Command(name = "rx", description = "Receives from a radio, or decodes a recording.")
    public static final class Rx extends LiveCommand {
        @Option(
                names = "--radio",
                paramLabel = "RADIO",
                required = true,
                description = "The radio or recording: " + RADIOS)
        private String radio;

        @Mixin
        private final Receiving rx = new Receiving();

        @Override
        public Integer call() throws IOException, InterruptedException {
            Ends ends = new Ends(radio, Optional.empty(), rx.record, false);
            return run(Role.RX, ends, transfer(null, false, rx.receive), Optional.of(rx));
        }
    }

    /** The options of the commands that receive. */
    static final class Receiving {
        @Option(
                names = "--receive",
                paramLabel = "FILE",
                description =
                        "The name for the received file, or - for standard output. With udp:HOST:PORT, it forwards the received datagrams there.")
        private File receive;

        @Option(
                names = "--record",
                paramLabel = "RECORDING",
                description =
                        "Records the received samples, by default with 8 bytes for each sample and antenna: sigmf:PATH or raw:TYPE:PATH,...")
        private Optional<String> record = Optional.empty();

        @Option(
                names = "--log-megabytes",
                paramLabel = "MB",
                description = "The size up to which frames.csv has a row for each frame (default: 100). Later rows"
                        + " each summarise 10 s.")
        private Double logMegabytes;

        @Option(
                names = "--threads",
                paramLabel = "N",
                description =
                        "The number of frames that each receiver decodes in parallel (default: one for each core, up to 4).")
        private int threads = LinkOptions.defaultThreads();
    }

    /**
     * One that was not given is null, since picocli completes file names only for a plain {@link File} or {@link Path}.
     * On Windows, a path could not hold the colon of a UDP address.
     */
    private static Transfer transfer(File send, boolean loop, File receive) {
        return Transfer.parse(
                Optional.ofNullable(send).map(File::getPath),
                loop,
                Optional.ofNullable(receive).map(File::getPath));
    }

    /** Runs the link until it ends or the user presses Ctrl-C, and returns the exit code. */
    final int run(Role role, Ends ends, Transfer transfer, Optional<Receiving> receiving)
            throws IOException, InterruptedException {
        OptionalDouble limit = seconds == null ? OptionalDouble.empty() : OptionalDouble.of(seconds);
        // Both ends may run on one host, or share a home folder.
        Path folder =
                role == Role.TX && out == null ? Path.of(resultFolder(null, file) + "-tx") : resultFolder(out, file);
        int threads = receiving.map(given -> given.threads).orElse(1);
        OptionalDouble logMegabytes = receiving
                .map(given -> given.logMegabytes)
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
        LinkOptions options = new LinkOptions(
                role, file, overrides, ends, transfer, limit, hangSeconds, threads, Optional.of(folder), logMegabytes);

        LinkConsole console = new LinkConsole(options, out(), err());
        LiveBundles live = new LiveBundles(plugins.folder(), hangSeconds, console);
        console.onStart(live::started);
        LinkSession session = new LinkSession(options, live.catalog(), console);
        Optional<LinkResult> result;
        CtrlC hook = new CtrlC(session::stop);
        try (live;
                hook) {
            LivePort control = new LivePort(wantedPort(port), options, session, console);
            console.onStart(control::started);
            result = control.run(live.catalog(), live);
        } finally {
            console.clearProgress();
        }
        result.ifPresent(console::summarise);
        console.saved().ifPresent(saved -> saved.lines().forEach(console::print));
        return result.isPresent() && result.get().problems().isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
