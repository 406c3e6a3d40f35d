package org.smradio.host.lab.campaign;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.lab.channels.ChannelFile;
import org.smradio.host.lab.channels.ChannelLog;
import org.smradio.host.lab.channels.Channels;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Modem;
import org.smradio.host.output.AtomicFile;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.simulation.PointState;
import org.smradio.host.simulation.Reception;
import org.smradio.host.simulation.Testbed;
import org.smradio.host.simulation.engine.TaskResult;

/** The measurement of the points that share one {@link Air}, and so the same frames. */
final class Capture implements AutoCloseable {

    private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** A frame is found only after its end, and control frames may come before it. */
    private static final int LATENCY_FRAMES = 8;

    /** Above the longest {@code front_end.delay_samples}. */
    private static final long LOOPBACK_LATENCY = 1 << 17;

    /** The buffers of a device hold a time, and those of a socket a number of samples. Both are well below these. */
    private static final double RADIO_LATENCY_SECONDS = 2;

    private static final long SOCKET_LATENCY = 1 << 22;

    /** Each point has a file of its own, so it is smaller than a link's. */
    private static final int MOST_CHANNEL_VALUES = 1 << 18;

    private final Campaign.Options options;

    /** The points that are not finished. */
    private final List<PointState> open;

    private final Station station;
    private final Consumer<String> warnings;
    private final boolean loopback;
    private final LinkConfig link;
    private final Modem modem;
    private final ChannelLog channels;
    private final Receivers receivers;
    private final Deque<FrameLedger.Slot> slots = new ArrayDeque<>();
    private Optional<FrameTap> tap = Optional.empty();
    private FrameLedger ledger;
    private long underflows;
    private long countedAt;

    /** Builds the receivers. It leaves the radio as it is. */
    Capture(Campaign.Options options, List<PointState> points, Station station, Consumer<String> warnings)
            throws IOException, InterruptedException {
        this.options = options;
        open = new ArrayList<>(points);
        this.station = station;
        this.warnings = warnings;
        loopback = RadioSpec.parse("--radio", options.radio()).isLoopback();
        link = Air.live(points.get(0).point()).link();
        modem = Modem.of(link);
        channels = new ChannelLog(Band.of(link, modem), MOST_CHANNEL_VALUES);
        int threads = Math.min(options.threads(), LinkOptions.defaultThreads());
        receivers = new Receivers(points, threads, options.hangSeconds(), loopback);
    }

    boolean measures(PointState point) {
        return open.contains(point);
    }

    /** Starts the transmission. Frames that are still in flight from an earlier point will not count. */
    void begin() throws IOException, InterruptedException {
        Point point = open.get(0).point();
        if (loopback) {
            long counted = open.stream()
                    .mapToLong(state -> state.reception().frames())
                    .min()
                    .orElseThrow();
            station.replay(point, listen((int) counted, LOOPBACK_LATENCY));
        } else if (station.tune(point)) {
            // The tap must be there before the first frame that counts is sent.
            long latency = Math.max(
                    station.hasSockets() ? SOCKET_LATENCY : 0, (long) (RADIO_LATENCY_SECONDS * link.sampleRate()));
            station.link().addObserver(listen(station.sent().next() + 1, latency));
            restart(station.sent());
            Reception.Gains gains = station.gains();
            open.forEach(state -> state.update(state.work(), state.reception().with(gains)));
        }
        countedAt = System.nanoTime();
    }

    private FrameTap listen(int first, long latency) {
        ledger = new FrameLedger(first, latency + (long) LATENCY_FRAMES * modem.longestFrame());
        tap = Optional.of(new FrameTap(modem, link.antennas().rx(), first, loopback));
        return tap.get();
    }

    /** The frame that is being written may have been begun under the earlier settings. */
    private void restart(Station.Sent sent) {
        ledger.restart(sent.next() + 1);
        underflows = sent.underflows();
    }

    /** Counts frames for a moment. */
    void step() throws IOException, InterruptedException {
        if (!station.isRunning()) {
            return;
        }
        long start = System.nanoTime();
        List<PointState> timed = List.copyOf(open);
        if (slots.isEmpty()) {
            fetch();
        }
        while (!slots.isEmpty() && System.nanoTime() - start < STEP_NANOS && !open.isEmpty()) {
            receivers.count(slots, this::counted);
        }
        for (PointState point : timed) {
            TaskResult work = point.work();
            // Time spent waiting for the first frame would use up stop.seconds.
            double seconds = work.tally().blocks() == 0 ? 0 : work.seconds() + 1e-9 * (System.nanoTime() - start);
            point.update(new TaskResult(work.tally(), seconds, Map.of()), point.reception());
        }
        retireFinished();
        if (System.nanoTime() - countedAt > PATIENCE_NANOS && !loopback) {
            warnings.accept("No frame has been received or counted as lost for 30 s. Check that samples reach this"
                    + " receiver, and lower the sample rate if they overflow.");
        }
    }

    private void counted(FrameLedger.Slot slot) throws IOException {
        countedAt = System.nanoTime();
        slot.found().ifPresent(channels::found);
        retireFinished();
    }

    /** At once, so that a point is simulated on the channels of exactly its own frames. */
    private void retireFinished() throws IOException {
        if (open.stream().anyMatch(PointState::isFinished)) {
            saveChannels(open.stream().filter(PointState::isFinished).toList());
            open.removeIf(PointState::isFinished);
        }
    }

    private void fetch() throws IOException, InterruptedException {
        FrameTap.Batch batch = tap.orElseThrow().take();
        Station.Sent sent = station.sent();
        if (sent.underflows() != underflows) {
            warnings.accept("The transmitter had an underflow, so the frames in flight are not counted."
                    + " If that slows the run, lower the sample rate.");
            restart(sent);
        }
        ledger.enter(batch, new FrameLedger.Mark(tap.orElseThrow().position(), sent.next()), slots);
        if (slots.stream()
                .flatMap(slot -> slot.found().stream())
                .anyMatch(frame -> frame.content() != Content.KNOWN || frame.length() != receivers.capacity())) {
            throw new Testbed.Failure(
                    "The frames that arrive do not carry the known sequence in this file's scheme."
                            + " Start smradio tx without --send, and check that no other transmitter runs.",
                    null);
        }
    }

    /** A point that was measured in several runs keeps the channels of the longest. */
    private void saveChannels(List<PointState> owners) throws IOException {
        Channels seen = channels.soFar();
        List<PointState> lacking = owners.stream()
                .filter(point -> seen.powers().frames()
                        > point.reception()
                                .channels()
                                .map(Reception.Channels::frames)
                                .orElse(0L))
                .toList();
        if (lacking.isEmpty()) {
            return;
        }
        ChannelFile file = ChannelFile.write(seen, bytes -> {
                    // Named by its content, so that it replaces no file of earlier results.
                    String hash = Fingerprint.of(new String(bytes, StandardCharsets.ISO_8859_1));
                    Path path = options.out().resolve(Campaign.CHANNELS).resolve(hash.substring(0, 16) + ".npy");
                    AtomicFile.write(path, bytes);
                    return path;
                })
                .orElseThrow();
        Reception.Channels saved = new Reception.Channels(
                Campaign.CHANNELS + "/" + file.path().getFileName(),
                seen.powers().frames(),
                file.spacingHz(),
                file.snrDb());
        lacking.forEach(point -> point.update(point.work(), point.reception().with(saved)));
    }

    /** Lets the link run free. */
    void release() {
        tap.ifPresent(FrameTap::close);
        tap.ifPresent(station::removeObserver);
    }

    /** Keeps the channels of the points that are not finished. */
    @Override
    public void close() throws IOException {
        try (receivers) {
            release();
            saveChannels(open);
        }
    }
}
