package org.smradio.host.link;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.api.Value;
import org.smradio.host.link.payload.FrameCount;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.DecoderLoop;
import org.smradio.host.link.rx.RxStatistics;
import org.smradio.host.link.rx.SampleInput;
import org.smradio.host.link.rx.SynchroniserLoop;
import org.smradio.host.link.swap.EventLog;
import org.smradio.host.link.swap.Handover;
import org.smradio.host.link.swap.LiveKeys;
import org.smradio.host.link.swap.Setup;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.link.swap.SwapMachine;
import org.smradio.host.link.tx.TransmitLoop;
import org.smradio.host.link.udp.DatagramSender;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.modem.Symbols;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;

/**
 * Inspects or changes a running link. Any thread may call any method. Changes are made one at a time, each is
 * built and tried beside the running stages, and one that is refused leaves the link as it was.
 */
public final class LinkControl {
    /** For a change that holds whatever others have changed before it. */
    public static final long ANY_SWAP = Long.MAX_VALUE;

    private static final long POLL_MILLIS = 20;

    /** Without a frame for this long, a change is as much in effect as it can be. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** A transmitter that has sent fewer frames since a change may merely be slow. */
    private static final int FRAMES_ON_THE_WAY = 8;

    private final LinkContext shared;
    private final Pipeline pipeline;
    private final SwapMachine swaps;
    private final List<String> curves;

    /** The users' changes that are under way or wait for their turn. */
    private final Queue<String> changing = new ConcurrentLinkedQueue<>();

    LinkControl(Pipeline pipeline) {
        this.pipeline = pipeline;

        shared = pipeline.shared;
        swaps = pipeline.swaps;
        curves = swaps.setup().reader().curves();
    }

    /** A snapshot, with the last {@value LinkStatus#RECENT_SWAPS} swaps. It never waits for a change under way. */
    public LinkStatus status() {
        return status(LinkStatus.RECENT_SWAPS);
    }

    LinkStatus status(int mostSwaps) {
        EventLog log = shared.log();
        RxStatistics statistics = shared.statistics();
        boolean ended = log.ended();
        // Read before the settings, so that a client never has older settings than its count of swaps says.
        long swapCount = log.swapCount();
        List<LinkStatus.RadioStatus> radios =
                pipeline.radios().stream().map(OpenRadio::status).toList();
        long radioOverflows =
                radios.stream().mapToLong(radio -> radio.mishaps().overflows()).sum();
        Optional<SampleInput> input = pipeline.input;
        boolean current =
                pipeline.synchroniser.filter(SynchroniserLoop::isCurrent).isPresent()
                        && (ended || !input.orElseThrow().stalled());
        return new LinkStatus(
                !ended,
                log.seconds(),
                input.map(SampleInput::samples)
                        .orElseGet(() -> pipeline.transmitter.orElseThrow().samples()),
                radioOverflows + input.map(from -> from.queue().overflows()).orElse(0L),
                frames(ended),
                statistics.payload(),
                statistics.mean(),
                current ? statistics.latest() : new LinkStatus.Measures(Double.NaN, Double.NaN, Double.NaN),
                statistics.receivers(),
                radios,
                pipeline.incoming.report(),
                pipeline.datagramsIn.map(DatagramSender::counts),
                pipeline.datagramsOut.counts(),
                pipeline.recorder.running(),
                pipeline.recorder.reports(),
                Optional.ofNullable(changing.peek()),
                swaps.settings(),
                swapCount,
                log.lastSwaps(mostSwaps),
                log.warnings());
    }

    /**
     * Changes the link at a frame boundary. It returns once the first frame of the new set-up has been decoded, or
     * once the change is in place and no frames are coming.
     *
     * @param assignments such as {@code receiver=mmse,zf} or {@code channel.doppler_hz=70}; all or none take effect
     * @throws BadInputException if it is refused, or the link has ended
     */
    public Swap set(List<String> assignments) throws InterruptedException {
        return set(assignments, ANY_SWAP);
    }

    /**
     * As {@link #set(List)}, but refused if a later swap than the caller has seen changed one of the same keys.
     *
     * @param seenSwaps the {@link LinkStatus#swapCount} of the status on which the change is based
     */
    public Swap set(List<String> assignments, long seenSwaps) throws InterruptedException {
        return set(assignments, seenSwaps, plugin -> false);
    }

    /** The same, but refused if one of these plugins would deliver, and cannot keep up with a source that does not wait. */
    public Swap set(List<String> assignments, long seenSwaps, Predicate<Plugin<?, ?>> mustKeepUp)
            throws InterruptedException {
        if (shared.log().ended()) {
            throw new BadInputException("The link has ended.", "Start it again, with --set.");
        }
        String change = String.join(" ", assignments);
        changing.add(change);
        Handover handover;
        Swap swap;
        try {
            boolean realTime = pipeline.input.filter(SampleInput::realTime).isPresent();
            handover = swaps.set(assignments, seenSwaps, mustKeepUp.and(any -> realTime));
            swap = awaitEffect(handover);
        } finally {
            changing.remove(change);
        }
        Optional<String> failure = handover.failure();
        if (failure.isPresent()) {
            throw new BadInputException(failure.get(), "The link has fallen back. Fix the plugin, or choose another.");
        }
        return swap;
    }

    /**
     * Checks a change as {@link #set} would, short of building and trying it.
     *
     * @throws BadInputException if it would be refused
     */
    public void check(List<String> assignments) throws InterruptedException {
        swaps.check(assignments);
    }

    /**
     * Resolves the link again, after bundles were installed, updated or removed. It takes up the new instances. In
     * place of one that is gone or fails it takes the last good one that still exists, or else any that works, and
     * goes back to the user's choice once a later call finds that fixed.
     *
     * @param reason for the swap's record, such as "my-receiver.jar was updated"
     * @return empty if the link's stages are what they were
     */
    public Optional<Swap> pluginsChanged(String reason) throws InterruptedException {
        if (shared.log().ended()) {
            return Optional.empty();
        }
        Optional<Handover> handover = swaps.pluginsChanged(reason);
        if (handover.isPresent()) {
            return Optional.of(awaitEffect(handover.get()));
        }
        pipeline.decoding.ifPresent(DecoderLoop::followAgain);
        return Optional.empty();
    }

    /** Whether a stage of the present set-up comes from there. */
    public boolean uses(Origin origin) {
        return swaps.setup().stages().stream()
                .anyMatch(stage -> stage.installed().origin().equals(origin));
    }

    /** Why the link has stopped using a plugin, in whole sentences, if it has failed. It never waits. */
    public Optional<String> failure(Plugin<?, ?> plugin) {
        return shared.catalog().failure(plugin);
    }

    /** The present set-up as an experiment file. */
    public String experiment() {
        Setup setup = swaps.setup();
        // The rate was the first waveform's default, which need not be this one's.
        List<String> rate = setup.config().announcesFormat()
                ? List.of("radio.sample_rate=" + new Value.Real(shared.sampleRate()).text())
                : List.of();
        return setup.reader().with(rate).yaml(shared.catalog().installed());
    }

    /**
     * Records what the receive antennas receive from now on.
     *
     * @param recording as for {@code --record}, or a plain path for SigMF
     * @return the recording, with its format
     * @throws BadInputException if it cannot be opened, or one is running
     */
    public String startRecording(String recording) {
        if (pipeline.input.isEmpty()) {
            throw new BadInputException(
                    "A transmitter receives nothing that it could record.", "Record at the receiver.");
        }
        Setup setup = swaps.setup();
        Radios radios = new Radios(setup.reader(), shared.catalog().installed(), setup.config(), shared.log()::warn);
        boolean isPlain = !recording.isBlank()
                && !recording.matches("\\s*[\\w-]{2,}\\s*:.*")
                && shared.catalog().installed().plugins(Kind.RADIO).stream()
                        .noneMatch(radio ->
                                radio.plugin().isRecording() && radio.name().equals(recording));
        RadioSpec spec = RadioSpec.parse("the recording", isPlain ? "sigmf:" + recording : recording);
        pipeline.recorder.start(radios.chooseRecording(spec));
        return spec.text();
    }

    /** Completes and closes the recording, and says whether there was one. */
    public boolean stopRecording() throws InterruptedException {
        return pipeline.recorder.stop();
    }

    /** The keys that {@link #set} takes in this link, such as {@code receiver} and {@code radio.tx_gain_db}. */
    public List<String> liveKeys() {
        return new LiveKeys(shared).allowed();
    }

    /** The labels of the file's curves, any of which {@code curve=LABEL} changes to. It never waits. */
    public List<String> curves() {
        return curves;
    }

    /** The one of them that runs, if any. It never waits. */
    public Optional<String> curve() {
        return swaps.curve();
    }

    /** Of the present frame format. Frames of the one before may still be on their way. */
    public Modem modem() {
        return swaps.modem();
    }

    /**
     * Detects the start of a frame again, with a second instance of the primary receiver. It never waits for a change
     * under way, and the link never waits for it.
     *
     * @param frame a copy of one that an observer has seen
     * @param payload what was sent, if that is known
     * @return empty if the scheme has changed since, or that instance has failed
     */
    public Optional<Symbols> inspect(Frame frame, Optional<byte[]> payload) throws InterruptedException {
        return pipeline.inspection.inspect(frame, payload);
    }

    /** For a side that only finds frames, and so follows no announcement: they have this format from that number on. */
    public void listenFor(Modem format, int firstSequence) {
        pipeline.synchroniser.orElseThrow().expect(format, firstSequence);
    }

    public void addObserver(FrameObserver observer) {
        shared.observers().add(observer);
    }

    public void removeObserver(FrameObserver observer) {
        shared.observers().remove(observer);
    }

    /** As {@link LinkSession#windDown}. */
    public void stop() {
        shared.threads().stop(false);
    }

    private Swap awaitEffect(Handover handover) throws InterruptedException {
        pipeline.decoding.ifPresent(DecoderLoop::followAgain);
        if (pipeline.input.isEmpty()) {
            return awaitSent(handover);
        }
        long begunAt = System.nanoTime();
        long enough = pipeline.transmitter.map(TransmitLoop::frames).orElse(0L) + FRAMES_ON_THE_WAY;
        while (!handover.awaitDone(POLL_MILLIS) && !shared.log().ended()) {

            boolean sending = pipeline.transmitter
                    .filter(own -> !own.paused() && own.frames() < enough)
                    .isPresent();
            if (!handover.begun() || sending) {
                begunAt = System.nanoTime();
            } else if (Math.min(pipeline.idleNanos(), System.nanoTime() - begunAt) > QUIET_NANOS) {
                break;
            }
        }
        return handover.swap();
    }

    /** A transmitter stands still for as long as nothing takes its samples, and the change then waits for its frame. */
    private Swap awaitSent(Handover handover) throws InterruptedException {
        long deadline = System.nanoTime() + (long) (1e9 * shared.options().hangSeconds());
        boolean done = false;
        while (!done && !shared.log().ended() && System.nanoTime() - deadline < 0) {
            done = handover.awaitDone(POLL_MILLIS);
        }
        return handover.swap();
    }

    private LinkStatus.Frames frames(boolean ended) {
        Optional<FrameCount> count = pipeline.synchroniser.map(SynchroniserLoop::count);
        OptionalLong sent = pipeline.transmitter
                .map(own -> OptionalLong.of(own.frames()))
                .orElseGet(() -> count.orElseThrow().sent());
        return count.isEmpty()
                ? new LinkStatus.Frames(sent, 0, 0, 0, 0)
                : shared.statistics().frames(sent, count.get().lost(), ended);
    }
}
