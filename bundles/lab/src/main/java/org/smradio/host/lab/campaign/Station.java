package org.smradio.host.lab.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.link.FrameObserver;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkListener;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkResult;
import org.smradio.host.link.LinkSession;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.swap.Setup;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.simulation.Reception;
import org.smradio.host.simulation.Testbed;

/**
 * The live link under a campaign. It finds frames and decodes none. From one point to the next it is changed live where
 * that is possible, and otherwise started again.
 */
final class Station {

    private static final long POLL_MILLIS = 20;

    /** Ctrl-C also reaches the drivers, whose end may be noticed first. */
    private static final long CTRL_C_LAG_MILLIS = 500;

    /** What a side that only receives must be started with. */
    private static final Pattern RECEIVING = Pattern.compile("rx|sample_rate|radio\\.(?!tx_).*");

    /** The defaults of each of these follow from the others, so they are set together. */
    private static final List<String> SCHEME = List.of("tx", "modulation", "precoder", "code", "waveform", "frame");

    private final LinkOptions options;
    private final Catalog catalog;
    private final Optional<RemoteTransmitter> remote;
    private final Experiment experiment;
    private final Consumer<String> warnings;
    private volatile Optional<Session> running = Optional.empty();
    private volatile boolean cancelled;
    private volatile boolean ending;
    private Map<String, JsonNode> present = Map.of();

    /** The format in which a side that only receives searches for frames. */
    private List<JsonNode> searched = List.of();

    /** The number of the transmitter's next frame, and its count of underflows. */
    record Sent(int next, long underflows) {}

    Station(
            LinkOptions options,
            Catalog catalog,
            Optional<RemoteTransmitter> remote,
            Experiment experiment,
            Consumer<String> warnings) {
        this.experiment = experiment;
        this.options = options;
        this.catalog = catalog;
        this.remote = remote;
        this.warnings = warnings;
    }

    /** Starts loopback anew, so that the observer sees the same frames in each run. False if it was cancelled. */
    boolean replay(Point point, FrameObserver observer) throws IOException, InterruptedException {
        return start(point, Optional.of(observer));
    }

    /** Once it returns, frames that the transmitter has not yet begun have the point's settings. False if it was cancelled. */
    boolean tune(Point point) throws IOException, InterruptedException {
        if (!tryToChange(point) && !open(point)) {
            return false;
        }
        // A transmitter on ZeroMQ makes no change until a receiver takes its samples, so this comes last.
        if (remote.isPresent()) {
            remote.get().tune(keysOf(point));
            List<JsonNode> format = formatOf(point);
            if (!format.equals(searched)) {
                searched = format;
                link().listenFor(Modem.of(Air.live(point).link()), sent().next());
            }
        }
        return !cancelled;
    }

    /** A scheme that leaves antennas idle runs on the radio as it is opened for the others, at its own gain. */
    private boolean open(Point point) throws IOException, InterruptedException {
        Measurement.Live own = Air.live(point);
        Point widest = Stream.concat(Stream.of(point), experiment.points())
                .filter(other -> Air.live(other).hardware().equals(own.hardware())
                        && Air.live(other).link().sampleRate() == own.link().sampleRate()
                        && Air.live(other).link().antennas().rx()
                                == own.link().antennas().rx())
                .max(Comparator.comparingInt(
                        other -> Air.live(other).link().antennas().tx()))
                .orElseThrow();
        return start(widest, Optional.empty()) && (tryToChange(point) || start(point, Optional.empty()));
    }

    /** Says whether this side has the point's settings now. A refusal comes again when the link is started with them. */
    private boolean tryToChange(Point point) throws IOException, InterruptedException {
        Map<String, JsonNode> own = ownKeysOf(point);
        if (running.isEmpty() || !own.keySet().containsAll(present.keySet())) {
            return false;
        }
        List<String> changed = changes(own, present::get);
        try {
            if (!changed.isEmpty()) {
                link().set(changed.stream().map(key -> key + "=" + own.get(key)).toList());
            }
            present = own;
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }

    /** The keys to set. */
    static List<String> changes(Map<String, JsonNode> wanted, Function<String, JsonNode> present) {
        Predicate<String> differs =
                key -> wanted.containsKey(key) && !wanted.get(key).equals(present.apply(key));
        boolean newScheme = SCHEME.stream().anyMatch(differs);
        return wanted.keySet().stream()
                .filter(key -> differs.test(key) || (newScheme && SCHEME.contains(key)))
                .toList();
    }

    private List<JsonNode> formatOf(Point point) throws IOException {
        return Stream.of("tx", "waveform", "frame").map(keysOf(point)::get).toList();
    }

    private Map<String, JsonNode> ownKeysOf(Point point) throws IOException {
        Map<String, JsonNode> keys = new HashMap<>(keysOf(point));
        keys.keySet()
                .removeIf(key -> remote.isPresent() ? !RECEIVING.matcher(key).matches() : key.equals("seed"));
        return keys;
    }

    /** A point's settings as a link's status gives them, without the receiver's, and with the radio's by dotted key. */
    private Map<String, JsonNode> keysOf(Point point) throws IOException {
        LinkReader.Needs needs = new LinkReader.Needs(false, point.snr().isPresent());
        ObjectNode keys = JsonMapping.fieldsOf(
                Setup.resolve(Air.reader(point), catalog, needs).settings());
        keys.remove(List.of(Kind.RECEIVER.key(), "turbo"));
        keys.setAll(JsonMapping.fieldsOf(Air.live(point).hardware().values()));
        // Through text, as a remote status comes, so that equal numbers have equal types.
        return JsonMapping.MAPPER
                .readTree(JsonMapping.document(keys))
                .propertyStream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private boolean start(Point point, Optional<FrameObserver> observer) throws IOException, InterruptedException {
        endSession();
        present = ownKeysOf(point);
        searched = formatOf(point);
        Session session = new Session(Air.reader(point), observer);
        running = Optional.of(session);
        if (cancelled) {
            session.session.stop();
        }
        session.thread.start();
        while (session.link.isEmpty() && session.thread.isAlive()) {
            session.thread.join(POLL_MILLIS);
        }
        return isRunning();
    }

    /** Whether a radio is no device, but a stream such as ZeroMQ's. */
    boolean hasSockets() {
        return Stream.concat(Stream.of(options.ends().radio()), options.ends().rxRadio().stream())
                .anyMatch(radio -> Radios.typeOf(RadioSpec.parse("--radio", radio), catalog) == Radios.Type.STREAM);
    }

    void removeObserver(FrameObserver observer) {
        running.flatMap(session -> session.link).ifPresent(link -> link.removeObserver(observer));
    }

    LinkControl link() {
        return running.orElseThrow().link.orElseThrow();
    }

    /** False if it was cancelled. If the link has failed, that is thrown. */
    boolean isRunning() throws IOException, InterruptedException {
        Session session = running.orElseThrow();
        if (!cancelled && !session.thread.isAlive()) {
            Thread.sleep(CTRL_C_LAG_MILLIS);
            if (session.failure instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (!cancelled) {
                throw new Testbed.Failure(session.failure.getMessage(), session.failure);
            }
        }
        return !cancelled;
    }

    Sent sent() throws IOException {
        if (remote.isPresent()) {
            return remote.get().sent();
        }
        LinkStatus status = link().status();
        return new Sent(
                (int) status.frames().sent().orElseThrow(),
                status.radios().stream()
                        .mapToLong(radio -> radio.mishaps().underflows())
                        .sum());
    }

    /** The gains in use, as the devices have rounded them. */
    Reception.Gains gains() throws IOException {
        return new Reception.Gains(
                remote.isPresent() ? remote.get().actualGain() : actual(RadioPlugin.TX_GAIN_DB),
                actual(RadioPlugin.RX_GAIN_DB));
    }

    private OptionalDouble actual(Param<Double> gain) {
        return link().status().radios().stream()
                .flatMap(radio -> Stream.ofNullable(radio.actual().get(gain.name())))
                .mapToDouble(value -> Double.parseDouble(value.text()))
                .findFirst();
    }

    /** Ends this side's transmission at once. For any thread. */
    void cancel() {
        cancelled = true;
        if (remote.isEmpty()) {
            running.ifPresent(session -> session.session.stop());
        }
    }

    /** Ends the remote transmitter while this side still takes its samples, and then this side. */
    void stop(boolean remoteToo) throws InterruptedException {
        ending = true;
        try {
            if (remote.isPresent() && remoteToo) {
                remote.get().stop();
            }
        } catch (IOException e) {
            warnings.accept(
                    "The transmitter did not confirm that it has stopped. If it still runs, it should stop by itself"
                            + " within " + RemoteTransmitter.WATCHDOG_SECONDS + " s. Check that on its host.");
        } finally {
            endSession();
        }
    }

    private void endSession() throws InterruptedException {
        if (running.isPresent()) {
            Session session = running.get();
            boolean alive = session.thread.isAlive();
            session.session.stop();
            session.thread.join();
            if (alive && session.link.isPresent()) {
                session.problems.forEach(warnings);
            }
        }
        running = Optional.empty();
    }

    /** One run of the link, on a thread of its own. */
    private final class Session implements LinkListener {
        private final LinkSession session;
        private final Optional<FrameObserver> observer;
        private final Thread thread = new Thread(this::run, "smradio-link");
        private volatile Optional<LinkControl> link = Optional.empty();
        private volatile List<String> problems = List.of();
        private volatile Exception failure = new IOException("The radio's stream has ended.");

        Session(LinkReader reader, Optional<FrameObserver> observer) {
            this.observer = observer;
            session = LinkSession.withoutDecoding(options, catalog, this).reading(reader);
        }

        private void run() {
            try {
                problems = session.run().map(LinkResult::problems).orElse(List.of());
                if (!problems.isEmpty()) {
                    failure = new IOException(String.join("\n", problems));
                }
            } catch (IOException | InterruptedException | RuntimeException e) {
                failure = e;
            }
        }

        @Override
        public void warn(String warning) {
            // The loss of the signal is expected then.
            if (!ending) {
                warnings.accept(warning);
            }
        }

        @Override
        public void started(LinkControl control) {
            observer.ifPresent(control::addObserver);
            link = Optional.of(control);
        }
    }
}
