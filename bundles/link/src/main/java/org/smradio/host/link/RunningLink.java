package org.smradio.host.link;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.host.link.payload.FileReceiver;
import org.smradio.host.link.payload.FrameCount;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.RadioSpec;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.DecoderLoop;
import org.smradio.host.link.rx.RxStatistics;
import org.smradio.host.link.rx.SampleInput;
import org.smradio.host.link.rx.SynchroniserLoop;
import org.smradio.host.link.swap.EventLog;
import org.smradio.host.link.swap.Fallbacks;
import org.smradio.host.link.swap.Handover;
import org.smradio.host.link.swap.LiveKeys;
import org.smradio.host.link.swap.Setup;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.link.swap.SwapMachine;
import org.smradio.host.link.tx.FrameTransmitter;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.modem.Symbols;
import org.smradio.host.phy.plugin.Origin;

/** The {@link LinkControl} of an open {@link Pipeline}. */
final class RunningLink implements LinkControl {
    private static final long POLL_MILLIS = 20;

    /** Without a frame for this long, a change is as much in effect as it can be. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** A transmitter that has sent fewer frames since a change may merely be slow. */
    private static final int FRAMES_ON_THE_WAY = 8;

    private final LinkContext shared;
    private final Pipeline pipeline;
    private final SwapMachine swaps;
    private final Fallbacks fallbacks;
    private final LiveKeys keys;
    private final FileReceiver incoming;
    private final Runnable stop;

    RunningLink(
            LinkContext shared,
            Pipeline pipeline,
            SwapMachine swaps,
            Fallbacks fallbacks,
            LiveKeys keys,
            FileReceiver incoming,
            Runnable stop) {
        this.shared = shared;
        this.pipeline = pipeline;
        this.swaps = swaps;
        this.fallbacks = fallbacks;
        this.keys = keys;
        this.incoming = incoming;
        this.stop = stop;
    }

    @Override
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
                pipeline.radios().stream().map(RunningLink::status).toList();
        long overflows = radios.stream()
                        .mapToLong(radio -> radio.mishaps().overflows())
                        .sum()
                + pipeline.input().map(input -> input.queue().overflows()).orElse(0L);
        return new LinkStatus(
                !ended,
                log.seconds(),
                pipeline.input()
                        .map(SampleInput::samples)
                        .orElseGet(() -> pipeline.transmitter().orElseThrow().samples()),
                overflows,
                frames(ended),
                statistics.payload(),
                signal(ended),
                statistics.receivers(),
                radios,
                incoming.report(),
                pipeline.recording().running(),
                swaps.settings(),
                swapCount,
                log.lastSwaps(mostSwaps),
                log.warnings());
    }

    @Override
    public Swap set(List<String> assignments, long seenSwaps) throws InterruptedException {
        if (shared.log().ended()) {
            throw new BadInputException("The link has ended.", "Start it again, with --set.");
        }
        Handover handover = swaps.set(assignments, seenSwaps);
        Swap swap = awaitEffect(handover);
        Optional<String> failure = handover.failure();
        if (failure.isPresent()) {
            throw new BadInputException(failure.get(), "The link has fallen back. Mend the plugin, or choose another.");
        }
        return swap;
    }

    @Override
    public void check(List<String> assignments) throws InterruptedException {
        swaps.check(assignments);
    }

    @Override
    public Optional<Swap> pluginsChanged(String reason) throws InterruptedException {
        if (shared.log().ended()) {
            return Optional.empty();
        }
        Optional<Handover> handover = swaps.pluginsChanged(reason);
        if (handover.isPresent()) {
            return Optional.of(awaitEffect(handover.get()));
        }
        pipeline.decoding().ifPresent(DecoderLoop::followAgain);
        return Optional.empty();
    }

    @Override
    public boolean uses(Origin origin) {
        return swaps.setup().stages().stream()
                .anyMatch(stage -> stage.installed().origin().equals(origin));
    }

    @Override
    public Optional<String> failure(Plugin<?, ?> plugin) {
        return fallbacks.failure(plugin);
    }

    @Override
    public String experiment() {
        return swaps.setup().reader().yaml(fallbacks.installed());
    }

    @Override
    public void startRecording(String recording) {
        if (pipeline.input().isEmpty()) {
            throw new BadInputException("This side receives nothing that it could record.", "Record at the receiver.");
        }
        Setup setup = swaps.setup();
        pipeline.recording()
                .start(new Radios(setup.reader(), fallbacks.installed(), setup.config(), shared.log()::warn)
                        .chooseRecording(
                                RadioSpec.parse("the recording", recording),
                                shared.antennas().rx()));
    }

    @Override
    public boolean stopRecording() throws InterruptedException {
        return pipeline.recording().stop();
    }

    @Override
    public List<String> liveKeys() {
        return keys.allowed();
    }

    @Override
    public Modem modem() {
        return shared.modem();
    }

    @Override
    public Optional<Symbols> inspect(Frame frame, Optional<byte[]> payload) throws InterruptedException {
        return pipeline.inspection().inspect(frame, payload);
    }

    @Override
    public void addObserver(FrameObserver observer) {
        shared.observers().add(observer);
    }

    @Override
    public void removeObserver(FrameObserver observer) {
        shared.observers().remove(observer);
    }

    @Override
    public void stop() {
        stop.run();
    }

    private Swap awaitEffect(Handover handover) throws InterruptedException {
        Optional<DecoderLoop> decoding = pipeline.decoding();
        decoding.ifPresent(DecoderLoop::followAgain);
        long begunAt = System.nanoTime();
        long enough = pipeline.transmitter().map(FrameTransmitter::frames).orElse(0L) + FRAMES_ON_THE_WAY;
        while (!handover.awaitDone(POLL_MILLIS) && !shared.log().ended()) {
            long idle = decoding.map(DecoderLoop::idleNanos).orElse(Long.MAX_VALUE);
            if (!handover.begun() || isStillSending(enough)) {
                begunAt = System.nanoTime();
            } else if (Math.min(idle, System.nanoTime() - begunAt) > QUIET_NANOS) {
                break;
            }
        }
        return handover.swap();
    }

    private boolean isStillSending(long frames) {
        return pipeline.sender().filter(sender -> !sender.paused()).isPresent()
                && pipeline.transmitter().orElseThrow().frames() < frames;
    }

    /** The last frame's measurements are left out once they are stale. */
    private LinkStatus.Signal signal(boolean ended) {
        LinkStatus.Signal signal = shared.statistics().signal();
        boolean current =
                pipeline.synchroniser().filter(SynchroniserLoop::isCurrent).isPresent()
                        && (ended || !pipeline.input().orElseThrow().stalled());
        return current
                ? signal
                : new LinkStatus.Signal(signal.mean(), new LinkStatus.Measures(Double.NaN, Double.NaN, Double.NaN));
    }

    private LinkStatus.Frames frames(boolean ended) {
        Optional<FrameCount> count = pipeline.synchroniser().map(SynchroniserLoop::count);
        OptionalLong sent = pipeline.transmitter()
                .map(own -> OptionalLong.of(own.frames()))
                .orElseGet(() -> count.orElseThrow().sent());
        return count.isEmpty()
                ? new LinkStatus.Frames(sent, 0, 0, 0, 0)
                : shared.statistics().frames(sent, count.get().lost(), ended);
    }

    private static LinkStatus.RadioStatus status(OpenRadio radio) {
        return new LinkStatus.RadioStatus(
                radio.spec().text(),
                radio.context().txChannels(),
                radio.context().rxChannels(),
                radio.settings(),
                radio.actual(),
                radio.mishaps());
    }
}
