package org.smradio.host.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.payload.FileReceiver;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.ActiveDecoders;
import org.smradio.host.link.rx.DecoderLoop;
import org.smradio.host.link.rx.FileDelivery;
import org.smradio.host.link.rx.InitialScheme;
import org.smradio.host.link.rx.Inspection;
import org.smradio.host.link.rx.QueuedFrame;
import org.smradio.host.link.rx.SampleInput;
import org.smradio.host.link.rx.SynchroniserLoop;
import org.smradio.host.link.swap.Handover;
import org.smradio.host.link.swap.StageFactory.Stages;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.link.swap.SwapMachine;
import org.smradio.host.link.tx.FrameTransmitter;
import org.smradio.host.link.tx.TransmitLoop;
import org.smradio.host.link.tx.TxOutput;
import org.smradio.host.loopback.IdealSwitch;
import org.smradio.host.loopback.SimulatedLink;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Kind;

/** A link's radios, queues and threads, from the opening of the first to the end of the last. */
final class Pipeline implements SwapMachine.SignalPath {
    private static final long FRAME_QUEUE_BYTES = 32L << 20;
    private static final int MOST_QUEUED_FRAMES = 256;
    private static final int LEAST_QUEUED_FRAMES = 2;

    /** How long a user's change waits for its shadows to be built. */
    private static final double SHADOW_TIMEOUT_SECONDS = 1;

    private final LinkContext shared;
    private final List<OpenRadio> radios = new ArrayList<>();
    private Recording recording;
    private volatile Inspection inspection;
    private Optional<SampleInput> input = Optional.empty();
    private Optional<SampleSource> source = Optional.empty();
    private Optional<SynchroniserLoop> synchroniser = Optional.empty();
    private Optional<DecoderLoop> decoding = Optional.empty();
    private Optional<TxOutput> output = Optional.empty();
    private Optional<FrameTransmitter> transmitter = Optional.empty();
    private Optional<TransmitLoop> sender = Optional.empty();

    Pipeline(LinkContext shared) {
        this.shared = shared;
    }

    /** Opens the radios, and joins the parts. Nothing is sent or received yet. */
    void open(
            RadioSetup radioSetup,
            RadioSetup.Plan plan,
            Stages first,
            Optional<ActiveDecoders> decoders,
            SwapMachine swaps,
            Transfers transfers)
            throws IOException {
        inspect(first);
        for (Radios.Chosen chosen : plan.radios()) {
            radios.add(new OpenRadio(chosen));
        }
        transfers.checkDestination();
        source = radios.stream()
                .flatMap(radio -> radio.radio().source().stream())
                .findFirst();
        boolean realTime = source.map(SampleSource::realTime).orElse(false);
        recording = new Recording(shared.log(), transfers.files(), realTime);
        if (shared.options().role().receives()) {
            input = Optional.of(new SampleInput(shared, realTime, recording));
        }
        if (shared.options().role().transmits()) {
            output = Optional.of(output(radioSetup, plan, first.setup().config()));
            transmitter = Optional.of(
                    new FrameTransmitter(shared, output.get(), first.writer().orElseThrow(), swaps));
            sender = Optional.of(new TransmitLoop(shared, output.get(), transmitter.get(), transfers.outgoing()));
        }
        Optional<InitialScheme> firstScheme = decoders.filter(active -> transmitter.isEmpty())
                .map(active -> new InitialScheme(
                        shared.modem(), first.setup().config(), plan.radios().get(0)));
        input.ifPresent(from -> joinReceiver(from, radioSetup, decoders, swaps, transfers.incoming(), firstScheme));
        plan.recording().ifPresent(recording::start);
    }

    @Override
    public void offer(Stages stages, Handover handover) {
        boolean byUser = handover.swap().cause() == Swap.Cause.COMMAND;
        ActiveDecoders.Occasion occasion = byUser && stages.rebuilt().contains(Kind.RECEIVER.key())
                ? ActiveDecoders.Occasion.CHOSEN_BY_USER
                : ActiveDecoders.Occasion.OTHER;
        Optional<ActiveDecoders> decoders = stages.decoder().map(first -> new ActiveDecoders(shared, stages, occasion));
        if (byUser) {
            decoders.ifPresent(next -> next.awaitShadows(SHADOW_TIMEOUT_SECONDS));
        }
        Runnable mark = () -> recording.mark(handover.swap());
        boolean sending = stages.writer().isPresent() || stages.air().isPresent();
        if (!sending) {
            handover.begin(OptionalInt.empty());
            mark.run();
        }
        // The decoder must know of a frame before the transmitter can send it.
        decoding.ifPresent(thread -> thread.offer(decoders, handover));
        if (sending) {
            transmitter.orElseThrow().offer(new FrameTransmitter.Change(stages.writer(), stages.air(), handover, mark));
        }
        inspection.close();
        inspect(stages);
    }

    Inspection inspection() {
        return inspection;
    }

    @Override
    public List<OpenRadio> radios() {
        return radios;
    }

    Recording recording() {
        return recording;
    }

    Optional<SampleInput> input() {
        return input;
    }

    Optional<SampleSource> source() {
        return source;
    }

    Optional<SynchroniserLoop> synchroniser() {
        return synchroniser;
    }

    Optional<DecoderLoop> decoding() {
        return decoding;
    }

    Optional<FrameTransmitter> transmitter() {
        return transmitter;
    }

    Optional<TransmitLoop> sender() {
        return sender;
    }

    @Override
    public Optional<SimulatedLink> air() {
        return output.flatMap(TxOutput::air);
    }

    /** The one that transmits comes first, and a failure of one does not keep the other open. */
    void closeRadios() {
        radios.forEach(radio -> shared.threads().run(radio::close));
    }

    private void inspect(Stages stages) {
        inspection = new Inspection(
                shared.modem(), stages.setup().config(), shared.options().hangSeconds());
    }

    private TxOutput output(RadioSetup radioSetup, RadioSetup.Plan plan, LinkConfig link) throws IOException {
        SampleSink sink = radios.isEmpty()
                ? input.orElseThrow()
                : radios.get(0).radio().sink().orElseThrow();
        if (plan.rfSwitch().isPresent()) {
            plan.rfSwitch().get().follow(radios.get(0).radio());
        }
        if (link.air().isPresent()) {
            SimulatedLink air = new SimulatedLink(link, shared.txStreams(), sink);
            return new TxOutput(air, Optional.of(air), plan.shift(), radioSetup.live());
        }
        if (plan.routed()) {
            sink = new IdealSwitch(
                    shared.modem().schedule().orElseThrow(), shared.antennas().tx(), sink);
        }
        return new TxOutput(sink, Optional.empty(), plan.shift(), radioSetup.live());
    }

    private void joinReceiver(
            SampleInput from,
            RadioSetup radioSetup,
            Optional<ActiveDecoders> decoders,
            SwapMachine swaps,
            FileReceiver incoming,
            Optional<InitialScheme> firstScheme) {
        long frameBytes =
                2L * Float.BYTES * shared.antennas().rx() * shared.modem().longestFrame();
        long affordable = Math.min(MOST_QUEUED_FRAMES, from.realTime() ? FRAME_QUEUE_BYTES / frameBytes : 0);
        RingBuffer<QueuedFrame.Slot> frames =
                new RingBuffer<>((int) Math.max(LEAST_QUEUED_FRAMES, affordable), QueuedFrame.Slot::new);
        FileDelivery.Ending ending =
                radioSetup.live() ? FileDelivery.Ending.ONCE_WHOLE_OR_OVER : FileDelivery.Ending.ONCE_A_LOOP_IS_WHOLE;
        if (transmitter.isPresent() || shared.options().transfer().receive().isEmpty()) {
            ending = FileDelivery.Ending.NEVER;
        }
        synchroniser = Optional.of(
                new SynchroniserLoop(shared, from, frames, incoming, transmitter.map(own -> own::frames), firstScheme));
        FileDelivery delivery = new FileDelivery(incoming, ending, from::stopReading);
        decoding = decoders.map(receivers -> new DecoderLoop(
                frames, receivers, delivery, shared, swaps, radioSetup.type() == Radios.Type.RECORDING));
        if (decoding.isEmpty()) {
            frames.close();
        }
    }
}
