package org.smradio.host.link;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.smradio.api.Plugin;
import org.smradio.api.radio.SampleSource;
import org.smradio.host.link.flow.Supervisor;
import org.smradio.host.link.log.FrameLog;
import org.smradio.host.link.payload.FileReceiver;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.Recorder;
import org.smradio.host.link.rx.ActiveDecoders;
import org.smradio.host.link.rx.DecoderLoop;
import org.smradio.host.link.rx.Delivery;
import org.smradio.host.link.rx.InitialScheme;
import org.smradio.host.link.rx.Inspection;
import org.smradio.host.link.rx.SampleInput;
import org.smradio.host.link.rx.SynchroniserLoop;
import org.smradio.host.link.swap.Handover;
import org.smradio.host.link.swap.ReceiverSpeed;
import org.smradio.host.link.swap.StageFactory.Stages;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.link.swap.SwapMachine;
import org.smradio.host.link.tx.TransmitLoop;
import org.smradio.host.link.udp.DatagramReceiver;
import org.smradio.host.link.udp.DatagramSender;
import org.smradio.host.loopback.SimulatedLink;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;

/** A link's signal path and its threads. A part is absent if this command has no use for it. */
public final class Pipeline {
    private static final long TICK_MILLIS = 20;
    private static final double PROGRESS_SECONDS = 0.25;

    /** For a receiver to deliver its first samples, before the transmitter starts regardless. */
    private static final double LISTEN_SECONDS = 3;

    /** Without a frame, after the transmitter has finished. A flowgraph may hold samples for longer than a device. */
    private static final double QUIET_SECONDS = 0.5;

    private static final double STREAM_QUIET_SECONDS = 3;

    /** Once the link is to stop, for each of its threads. */
    private static final double STOP_SECONDS = 2;

    /** How long a user's change waits for its shadows to be built. */
    private static final double SHADOW_TIMEOUT_SECONDS = 1;

    final LinkContext shared;
    final LinkRadios radios;
    final FileReceiver incoming;
    final Optional<DatagramSender> datagramsIn;
    final DatagramReceiver datagramsOut;
    final Optional<FrameLog> frameLog;
    final SwapMachine swaps;
    final Recorder recorder;
    final Optional<SampleInput> input;
    final Optional<SynchroniserLoop> synchroniser;
    final Optional<DecoderLoop> decoding;
    final Optional<TransmitLoop> transmitter;
    volatile Inspection inspection;
    private Runnable progress;
    private long progressAt = System.nanoTime();

    /** Opens the radios, and refuses stages that must keep up with them and cannot. Nothing is sent or received yet. */
    Pipeline(
            LinkContext shared,
            LinkRadios radios,
            LinkFiles files,
            Stages first,
            Optional<ActiveDecoders> decoders,
            Predicate<Plugin<?, ?>> mustKeepUp)
            throws IOException, PluginFault, InterruptedException {
        this.shared = shared;
        this.radios = radios;
        LinkConfig config = first.setup().config();
        swaps = new SwapMachine(shared, first, this);
        inspection = new Inspection(shared, first.modem(), config);
        radios.open();
        boolean realTime = radios.source().filter(SampleSource::realTime).isPresent();
        if (realTime) {
            new ReceiverSpeed(shared).requireRealTime(first, mustKeepUp);
        }
        incoming = files.claimDestination();
        datagramsIn = files.datagramsIn();
        datagramsOut = files.datagramsOut();
        frameLog = files.newFrameLog(shared);
        recorder = new Recorder(shared.log(), files, realTime);
        input = shared.options().role().receives()
                ? Optional.of(new SampleInput(shared, realTime, recorder))
                : Optional.empty();
        transmitter = shared.transmits()
                ? Optional.of(new TransmitLoop(
                        shared,
                        radios.feed(config, input),
                        radios.simulatedSwitchOffset,
                        first.writer().orElseThrow(),
                        swaps,
                        files.outgoing(),
                        datagramsIn.map(DatagramSender::queue)))
                : Optional.empty();
        Optional<InitialScheme> firstScheme = decoders.filter(any -> !shared.transmits())
                .map(any -> new InitialScheme(shared, first.setup(), radios.chosen.get(0)));
        synchroniser = input.map(
                from -> new SynchroniserLoop(shared, from, incoming, transmitter.map(own -> own::frames), firstScheme));
        decoding = decoders.map(receivers -> new DecoderLoop(
                shared, synchroniser.orElseThrow(), receivers, new Delivery(incoming, datagramsOut, frameLog), swaps));
        radios.recording.ifPresent(recorder::start);
    }

    /** Lets the stages take over at the next frame boundary. It does not wait for one. */
    public void offer(Stages stages, Handover handover) {
        boolean byUser = handover.swap().cause() == Swap.Cause.COMMAND;
        ActiveDecoders.Occasion occasion = byUser && stages.rebuilt().contains(Kind.RECEIVER.key())
                ? ActiveDecoders.Occasion.CHOSEN_BY_USER
                : ActiveDecoders.Occasion.OTHER;
        Optional<ActiveDecoders> decoders = stages.decoder().map(first -> new ActiveDecoders(shared, stages, occasion));
        if (byUser) {
            decoders.ifPresent(next -> next.awaitShadows(SHADOW_TIMEOUT_SECONDS));
        }
        Runnable mark = () -> recorder.mark(handover.swap());
        // A gain is set at once, but only the frames that are written after that are sure to have it.
        boolean sending = transmitter.isPresent()
                && (input.isEmpty()
                        || stages.writer().isPresent()
                        || stages.air().isPresent()
                        || handover.swap().changesGain());
        if (!sending) {
            handover.begin(OptionalInt.empty());
            mark.run();
        }
        // The decoder must know of a frame before the transmitter can send it.
        decoding.ifPresent(loop -> loop.offer(decoders, handover));
        if (sending) {
            Modem modem = stages.modem();
            transmitter.orElseThrow().offer(stages, handover, sequence -> {
                synchroniser.ifPresent(loop -> loop.expect(modem, sequence));
                mark.run();
            });
        }
        inspection.close();
        inspection = new Inspection(shared, stages.modem(), stages.setup().config());
    }

    public List<OpenRadio> radios() {
        return radios.opened;
    }

    /** Empty unless the channel is simulated. */
    public Optional<SimulatedLink> air() {
        return transmitter.flatMap(TransmitLoop::air);
    }

    /** How long the decoder has had nothing to do. */
    long idleNanos() {
        return decoding.map(DecoderLoop::idleNanos).orElse(Long.MAX_VALUE);
    }

    /** Starts the threads and ends them in the right order, whether the data ends, the user stops the link or it fails. */
    void run(Runnable onProgress) throws InterruptedException {
        progress = onProgress;
        Supervisor threads = shared.threads();
        Optional<Thread> decoder = decoding.map(loop -> threads.start("decoder", loop::run));
        long limit = transmitter.isPresent() ? Long.MAX_VALUE : shared.sampleLimit();
        Optional<Supervisor.Job> reading =
                radios.source().flatMap(source -> input.orElseThrow().readFrom(source, limit));
        Optional<Thread> synchronising = synchroniser.map(loop -> threads.start("synchroniser", loop::run));
        // The thread that reads the source may be the synchroniser's.
        Optional<Thread> reader = radios.source()
                .flatMap(any -> reading.map(job -> threads.start("reader", job)).or(() -> synchronising));
        try {
            if (transmitter.isPresent()) {
                transmit(reader);
                input.ifPresent(SampleInput::stopReading);
            }
            await(reader, () -> input.ifPresent(SampleInput::stopReading));
        } finally {
            input.ifPresent(SampleInput::stopReading);
            input.ifPresent(SampleInput::finish);
            threads.run(recorder::end);
            radios.close();
        }
        await(synchronising, () -> {});
        await(decoder, () -> {});
        if (decoder.isPresent() && decoder.get().isAlive()) {
            decoding.orElseThrow().abandon();
            decoder.get().interrupt();
            await(decoder, () -> {});
        }
    }

    private void transmit(Optional<Thread> reader) throws InterruptedException {
        if (reader.isPresent()) {
            long start = System.nanoTime();
            waitWhile(() ->
                    reader.get().isAlive() && !input.orElseThrow().listening() && secondsSince(start) < LISTEN_SECONDS);
        }
        await(
                Optional.of(shared.threads()
                        .start("transmitter", () -> transmitter.orElseThrow().run(radios.shift))),
                () -> {});
        if (reader.isPresent()) {
            awaitLastFrames(reader.get());
        }
    }

    private void awaitLastFrames(Thread reader) throws InterruptedException {
        SynchroniserLoop loop = synchroniser.orElseThrow();
        double timeout = input.orElseThrow().realTime() ? QUIET_SECONDS : STREAM_QUIET_SECONDS;
        long start = System.nanoTime();
        waitWhile(() -> reader.isAlive()
                && loop.stopsReceived() < TransmitLoop.STOP_MESSAGES
                && (secondsSince(start) < timeout || 1e-9 * Math.min(loop.quietNanos(), idleNanos()) < timeout));
        // A transmitter that was stopped says so only once, and its last frames are still on their way.
        long stoppedAt = System.nanoTime();
        while (shared.threads().stopped()
                && reader.isAlive()
                && loop.stopsReceived() == 0
                && secondsSince(stoppedAt) < QUIET_SECONDS) {
            Thread.sleep(TICK_MILLIS);
        }
    }

    /** Waits for a thread's own end. Once the link is to stop, it tells the thread so, and waits only a little more. */
    private void await(Optional<Thread> thread, Runnable stop) throws InterruptedException {
        if (thread.isPresent()) {
            while (thread.get().isAlive() && !shared.threads().stopped()) {
                thread.get().join(TICK_MILLIS);
                tick();
            }
            stop.run();
            long toldAt = System.nanoTime();
            while (thread.get().isAlive() && secondsSince(toldAt) < stopSeconds()) {
                thread.get().join(TICK_MILLIS);
            }
        }
    }

    /** Loopback radiates nothing and holds few frames, so a slow receiver may finish them. */
    private double stopSeconds() {
        boolean patient = radios().isEmpty() && !shared.threads().hurried();
        return patient ? Math.max(STOP_SECONDS, shared.options().hangSeconds()) : STOP_SECONDS;
    }

    private void waitWhile(BooleanSupplier condition) throws InterruptedException {
        while (condition.getAsBoolean() && !shared.threads().stopped()) {
            Thread.sleep(TICK_MILLIS);
            tick();
        }
    }

    private void tick() {
        if (secondsSince(progressAt) >= PROGRESS_SECONDS) {
            progressAt = System.nanoTime();
            progress.run();
        }
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) * 1e-9;
    }
}
