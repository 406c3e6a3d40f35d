package org.smradio.host.lab.campaign;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Value;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.MeasuredExperiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.lab.channels.ChannelFile;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.PointState;
import org.smradio.host.simulation.Reception;
import org.smradio.host.simulation.Testbed;
import org.smradio.host.simulation.engine.Footprint;
import org.smradio.host.simulation.engine.LocalExecutor;
import org.smradio.host.simulation.engine.PointRunner;
import org.smradio.host.simulation.engine.StopRule;
import org.smradio.host.simulation.engine.TaskResult;
import org.smradio.host.simulation.store.PointKey;

/** The testbed of one {@code run --radio}. It opens a radio only for a point that is missing, and at that point's gain. */
public final class Campaign implements Testbed, AutoCloseable {

    /** The subfolder of the results that holds each point's measured channels. */
    static final String CHANNELS = "channels";

    private static final String RADIO = Kind.RADIO.key() + ".";

    private final Options options;
    private final Catalog catalog;
    private final Origin code;
    private final Consumer<String> console;
    private final Experiment experiment;
    private final Station station;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();

    /** For each transmission, the receivers that are compared on it. */
    private final Map<Air, Set<String>> compared = new HashMap<>();

    private Optional<Capture> capture = Optional.empty();
    private boolean stopped;

    /** What the user asked. */
    public record Options(
            Path file,
            List<String> overrides,
            String radio,
            Optional<String> rxRadio,
            Optional<RemoteTransmitter> remote,
            int threads,
            double hangSeconds,
            Path out) {}

    /**
     * Reads and checks the file, and touches no radio.
     *
     * @param code the bundle of this class, on which a stored point depends
     * @param console for any thread
     */
    public Campaign(Options options, Catalog catalog, Origin code, Consumer<String> console) {
        this.options = options;
        this.catalog = catalog;
        this.code = code;
        this.console = console;
        Optional<RemoteTransmitter> remote = options.remote();
        Radios.Type type = checkRadios();
        Map<String, Value> radios = new HashMap<>();
        radios.put(RADIO + "device", new Value.Text(options.radio()));
        options.rxRadio().ifPresent(second -> radios.put(RADIO + "rx_device", new Value.Text(second)));
        remote.ifPresent(transmitter -> radios.putAll(transmitter.description()));
        remote.flatMap(RemoteTransmitter::gain)
                .ifPresent(gain -> radios.put(RADIO + RadioPlugin.TX_GAIN_DB.name(), gain));
        boolean simulated = remote.map(RemoteTransmitter::simulatesAir).orElse(type == Radios.Type.LOOPBACK);
        experiment = MeasuredExperiment.onRadio(options.file(), options.overrides(), catalog, radios, simulated);
        warned.addAll(experiment.warnings());
        for (Curve curve : experiment.curves()) {
            for (Point point : curve.points()) {
                compared.computeIfAbsent(Air.of(point), air -> new TreeSet<>()).add(PointKey.of(point, code));
            }
        }
        checkGainSweep(
                RadioPlugin.TX_GAIN_DB, remote.map(RemoteTransmitter::hasGain).orElse(type == Radios.Type.DEVICE));
        checkGainSweep(
                RadioPlugin.RX_GAIN_DB,
                Radios.Type.DEVICE
                        == Radios.typeOf(
                                RadioSpec.parse("--rx-radio", options.rxRadio().orElse(options.radio())), catalog));
        station = new Station(linkOptions(), catalog, remote, experiment, this::warn);
    }

    private Radios.Type checkRadios() {
        RadioSpec spec = RadioSpec.parse("--radio", options.radio());
        Radios.Type type = Radios.typeOf(spec, catalog);
        if (type == Radios.Type.RECORDING) {
            throw spec.refusal("is a recording", "Measure it with --from in place of --radio.");
        }
        if (options.remote().isPresent()
                && (spec.isLoopback() || options.rxRadio().isPresent())) {
            throw new BadInputException(
                    "With --tx-port, this host only receives.",
                    "Name its device with --radio, and leave --rx-radio out.");
        }
        return type;
    }

    /** A radio ignores the keys that it lacks, so the sweep would give a flat curve. */
    private void checkGainSweep(Param<Double> gain, boolean radioHasIt) {
        String key = RADIO + gain.name();
        long values = compared.keySet().stream()
                .map(air -> air.hardware().values().get(key))
                .distinct()
                .count();
        if (values > 1 && !radioHasIt) {
            throw new BadInputException(
                    "The file sweeps %s, but this radio has no such gain.".formatted(key),
                    "Use a device, or --radio loopback, or remove the sweep with --set sweep=none.");
        }
    }

    private LinkOptions linkOptions() {
        return new LinkOptions(
                options.remote().isPresent() ? LinkOptions.Role.RX : LinkOptions.Role.LINK,
                options.file(),
                options.overrides(),
                new LinkOptions.Ends(options.radio(), options.rxRadio(), Optional.empty(), false),
                new LinkOptions.Transfer(Optional.empty(), false, Optional.empty()),
                OptionalDouble.empty(),
                options.hangSeconds(),
                1,
                Optional.empty());
    }

    public Experiment experiment() {
        return experiment;
    }

    /** A room changes, so a receiver that is added later has all the others measured again beside it. */
    @Override
    public String identify(Point point) {
        return code.codeHash() + compared.getOrDefault(Air.of(point), Set.of());
    }

    @Override
    public void measure(PointState point, Stream<PointState> others) throws IOException, InterruptedException {
        if (capture.isPresent() && capture.get().measures(point)) {
            capture.get().step();
            return;
        }
        endCapture();
        Air air = Air.of(point.point());
        List<PointState> together = others.filter(
                        other -> !other.isFinished() && Air.of(other.point()).equals(air))
                .toList();
        capture = Optional.of(new Capture(options, together, station, this::warn));
        capture.get().begin();
    }

    private void endCapture() throws IOException {
        Optional<Capture> last = capture;
        capture = Optional.empty();
        if (last.isPresent()) {
            last.get().close();
        }
    }

    @Override
    public void stop() throws IOException, InterruptedException {
        stop(true);
    }

    private void stop(boolean remoteToo) throws IOException, InterruptedException {
        if (!stopped) {
            stopped = true;
            capture.ifPresent(Capture::release);
            try {
                station.stop(remoteToo);
            } finally {
                endCapture();
            }
        }
    }

    @Override
    public void simulate(PointState point, PointRunner.Watcher watcher) throws IOException, InterruptedException {
        Reception reception = point.reception();
        if (reception.channels().isEmpty() || reception.simulated().isPresent()) {
            return;
        }
        try {
            Point twin = onChannels(point.point(), reception.channels().get());
            Footprint size = Footprint.of(twin.measurement(), options.hangSeconds());
            StopRule rule = new StopRule(point.point().stop(), size.cycle());
            try (LocalExecutor executor = new LocalExecutor(
                    twin.measurement(), size.threadsThatFit(options.threads()), options.hangSeconds())) {
                TaskResult work = new PointRunner(executor, rule, size.blocksPerBatch(), twin.snr())
                        .run(TaskResult.none(twin.measurement()), watcher);
                if (rule.isMetBy(work) && work.tally().outcome() instanceof ErrorRates rates) {
                    point.update(point.work(), reception.with(rates));
                }
            }
        } catch (ExecutionException | RuntimeException e) {
            String why = e instanceof BadInputException refusal
                    ? refusal.problem()
                    : PluginFault.explain(
                            e instanceof ExecutionException ? e.getCause() : e,
                            point.point().measurement().stages());
            warn("Some points could not be simulated on their measured channels: " + why);
        }
    }

    /** The measured channels include the gains and skews of the front ends, and their SNR includes the distortion. */
    private Point onChannels(Point point, Reception.Channels channels) {
        Path file = options.out().resolve(channels.file());
        String text = Air.live(point)
                .reader()
                .with(List.of(
                        "channel=" + ChannelFile.stage(file, channels.spacingHz()),
                        "front_end={}",
                        "snr_db=" + channels.snrDb()))
                .yaml(catalog);
        return ExperimentReader.parse(text, options.file(), List.of(), catalog)
                .curves()
                .get(0)
                .points()
                .get(0);
    }

    @Override
    public void cancel() {
        station.cancel();
    }

    private void warn(String warning) {
        if (warned.add(warning)) {
            console.accept("Warning: " + warning);
        }
    }

    /** A remote transmitter is left running only if the command was refused before it had steered it. */
    @Override
    public void close() throws IOException {
        try {
            stop(options.remote().filter(RemoteTransmitter::isSteered).isPresent());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
