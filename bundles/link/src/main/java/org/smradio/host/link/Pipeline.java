package org.smradio.host.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.host.link.flow.Ring;
import org.smradio.host.link.payload.Incoming;
import org.smradio.host.link.radio.OpenRadio;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.swap.Handover;
import org.smradio.host.link.swap.StageFactory.Stages;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.link.swap.SwapMachine;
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
    private static final double SHADOW_PATIENCE_SECONDS = 1;

    private final Shared shared;
    private final List<OpenRadio> radios = new ArrayList<>();
    private Recording recording;
    private volatile Inspection inspection;
    private Optional<Intake> intake = Optional.empty();
    private Optional<SampleSource> source = Optional.empty();
    private Optional<Finding> finding = Optional.empty();
    private Optional<Decoding> decoding = Optional.empty();
    private Optional<Outlet> outlet = Optional.empty();
    private Optional<Transmission> transmission = Optional.empty();
    private Optional<Sender> sender = Optional.empty();

    Pipeline(Shared shared) {
        this.shared = shared;
    }

    /** Opens the radios, and joins the parts. Nothing is sent or received yet. */
    void open(
            Wiring wiring,
            Wiring.Plan plan,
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
        recording = new Recording(shared.journal(), transfers.files(), realTime);
        if (shared.options().role().receives()) {
            intake = Optional.of(new Intake(shared, realTime, recording));
        }
        if (shared.options().role().transmits()) {
            outlet = Optional.of(outlet(wiring, plan, first.setup().plan()));
            transmission = Optional.of(
                    new Transmission(shared, outlet.get(), first.writer().orElseThrow(), swaps));
            sender = Optional.of(new Sender(shared, outlet.get(), transmission.get(), transfers.outgoing()));
        }
        Optional<FirstScheme> firstScheme = decoders.filter(active -> transmission.isEmpty())
                .map(active -> new FirstScheme(
                        shared.modem(), first.setup().plan(), plan.radios().get(0)));
        intake.ifPresent(from -> joinReceiver(from, wiring, decoders, swaps, transfers.incoming(), firstScheme));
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
            decoders.ifPresent(next -> next.awaitShadows(SHADOW_PATIENCE_SECONDS));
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
            transmission.orElseThrow().offer(new Transmission.Change(stages.writer(), stages.air(), handover, mark));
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

    Optional<Intake> intake() {
        return intake;
    }

    Optional<SampleSource> source() {
        return source;
    }

    Optional<Finding> finding() {
        return finding;
    }

    Optional<Decoding> decoding() {
        return decoding;
    }

    Optional<Transmission> transmission() {
        return transmission;
    }

    Optional<Sender> sender() {
        return sender;
    }

    @Override
    public Optional<SimulatedLink> air() {
        return outlet.flatMap(Outlet::air);
    }

    /** The one that transmits comes first, and a failure of one does not keep the other open. */
    void closeRadios() {
        radios.forEach(radio -> shared.crew().run(radio::close));
    }

    private void inspect(Stages stages) {
        inspection = new Inspection(
                shared.modem(), stages.setup().plan(), shared.options().hangSeconds());
    }

    private Outlet outlet(Wiring wiring, Wiring.Plan plan, LinkConfig link) throws IOException {
        SampleSink sink = radios.isEmpty()
                ? intake.orElseThrow()
                : radios.get(0).radio().sink().orElseThrow();
        if (plan.rfSwitch().isPresent()) {
            plan.rfSwitch().get().follow(radios.get(0).radio());
        }
        if (link.air().isPresent()) {
            SimulatedLink air = new SimulatedLink(link, shared.feed(), sink);
            return new Outlet(air, Optional.of(air), plan.shift(), wiring.live());
        }
        if (plan.routed()) {
            sink = new IdealSwitch(
                    shared.modem().schedule().orElseThrow(), shared.antennas().tx(), sink);
        }
        return new Outlet(sink, Optional.empty(), plan.shift(), wiring.live());
    }

    private void joinReceiver(
            Intake from,
            Wiring wiring,
            Optional<ActiveDecoders> decoders,
            SwapMachine swaps,
            Incoming incoming,
            Optional<FirstScheme> firstScheme) {
        long frameBytes =
                2L * Float.BYTES * shared.antennas().rx() * shared.modem().longestFrame();
        long affordable = Math.min(MOST_QUEUED_FRAMES, from.realTime() ? FRAME_QUEUE_BYTES / frameBytes : 0);
        Ring<FoundFrame.Slot> frames =
                new Ring<>((int) Math.max(LEAST_QUEUED_FRAMES, affordable), FoundFrame.Slot::new);
        Delivery.Ending ending =
                wiring.live() ? Delivery.Ending.ONCE_WHOLE_OR_OVER : Delivery.Ending.ONCE_A_LOOP_IS_WHOLE;
        if (transmission.isPresent() || shared.options().transfer().receive().isEmpty()) {
            ending = Delivery.Ending.NEVER;
        }
        finding = Optional.of(
                new Finding(shared, from, frames, incoming, transmission.map(own -> own::frames), firstScheme));
        Delivery delivery = new Delivery(incoming, ending, from::stopReading);
        decoding = decoders.map(receivers ->
                new Decoding(frames, receivers, delivery, shared, swaps, wiring.nature() == Radios.Nature.RECORDING));
        if (decoding.isEmpty()) {
            frames.close();
        }
    }
}
