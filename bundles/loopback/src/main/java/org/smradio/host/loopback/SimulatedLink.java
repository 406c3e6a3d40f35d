package org.smradio.host.loopback;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Numerology;
import org.smradio.host.phy.channel.stream.StreamChannel;
import org.smradio.host.phy.channel.stream.Timeline;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.impairments.DataSwitchControl;
import org.smradio.host.phy.impairments.RxFrontEnd;
import org.smradio.host.phy.impairments.SampleClock;
import org.smradio.host.phy.impairments.ScheduledSwitchControl;
import org.smradio.host.phy.impairments.SwitchControl;
import org.smradio.host.phy.impairments.TxFrontEnd;

/**
 * The RF front ends and the channel between the modem's transmitter and its receiver. It runs on the thread that writes
 * to it.
 *
 * <p>It adds no delay of its own: without impairments, sample n is received as sample n. But interpolation looks ahead,
 * so the last hundred samples or so of a frame come out with the next frame, or with {@link #finish}.
 */
public final class SimulatedLink implements AntennaFeed {
    /** The most samples that the receiver gets at a time. */
    public static final int LONGEST_PIECE = 4096;

    private final Antennas antennas;
    private final SampleSink receiver;
    private final DataSwitchControl dataControl = new DataSwitchControl(false);
    private final Timeline received;

    /** A sample that is sent affects no received sample that lies more than this many before it. */
    private int lag;

    /** Receive front ends that wait for their first frame to arrive. */
    private final Deque<Handover> handovers = new ArrayDeque<>();

    private Prepared air;
    private RxFrontEnd activeReceiver;
    private long frames;
    private long time;
    private TxStreams streams;
    private TxFrontEnd transmitter;

    /** The time at which a cycle of the switch has started. */
    private long cycleStart;

    private record Handover(long time, RxFrontEnd next) {}

    /** What the channel and the front ends need to know of a link. The sample rate is the radio's, in Hz. */
    record Dimensions(ChannelContext context, double sampleRate, long seed) {
        /** Between these antennas, of which the plan may leave some idle. */
        static Dimensions of(LinkConfig plan, Antennas antennas) {
            return new Dimensions(plan.scheme().build().channelContext(antennas, 1), plan.sampleRate(), plan.seed());
        }

        int lag() {
            return StreamChannel.mostLead(context.numerology(), sampleRate) + FrontEndKeys.MAX_SKEW + SampleClock.REACH;
        }

        /** Channel uses for each sample of the radio, not counting guards. */
        double occupiedShare() {
            Numerology numerology = context.numerology();
            return numerology.uses() * numerology.sampleRate() / (numerology.body() * sampleRate);
        }
    }

    /** A channel, noise and front end that are built but not yet in use. Good for one {@link #replace}. */
    public static final class Prepared {
        private final Map<TxStreams, TxFrontEnd> transmitters = new HashMap<>();
        private final Function<TxStreams, TxFrontEnd> newTransmitter;
        private final StreamChannel channel;
        private final RxFrontEnd receiver;
        private final double delay;
        private final int lag;

        private Prepared(
                Function<TxStreams, TxFrontEnd> newTransmitter,
                StreamChannel channel,
                RxFrontEnd receiver,
                double delay,
                int lag) {
            this.newTransmitter = newTransmitter;
            this.channel = channel;
            this.receiver = receiver;
            this.delay = delay;
            this.lag = lag;
        }
    }

    /**
     * For a plan that has {@link LinkConfig#air}. The receiver gets one channel for each receive antenna.
     *
     * @throws BadInputException as {@link #prepare} does
     */
    public SimulatedLink(LinkConfig plan, TxStreams streams, SampleSink receiver) {
        this(Dimensions.of(plan, plan.antennas()), plan.air().orElseThrow(), streams, receiver);
    }

    SimulatedLink(Dimensions link, LinkConfig.SimulatedAir first, TxStreams streams, SampleSink receiver) {
        this.receiver = receiver;
        antennas = link.context().antennas();
        lag = link.lag();
        received = new Timeline(antennas.rx(), -lag);
        air = prepare(link, first, streams);
        activeReceiver = air.receiver;
        use(streams);
    }

    /**
     * Builds the air of a changed plan beside the one in use, with the same antennas and rate. For any thread.
     *
     * @param planned the streams of the plan's modem, whose level the noise is set by
     * @throws BadInputException if the channel or the front end does not suit a stream, or this link
     */
    public Prepared prepare(LinkConfig changed, TxStreams planned) {
        return prepare(Dimensions.of(changed, antennas), changed.air().orElseThrow(), planned);
    }

    /** Sends a little silence through a copy of a changed plan's air, so that its channel plugin has run once. */
    public void tryOut(LinkConfig changed, TxStreams planned) {
        Samples silence = new Samples(planned.channels(), LONGEST_PIECE);
        silence.setLength(LONGEST_PIECE);
        SampleSink nowhere = new SampleSink() {
            @Override
            public void write(Samples samples) {}

            @Override
            public void finish() {}
        };
        try {
            SimulatedLink copy = new SimulatedLink(
                    Dimensions.of(changed, antennas), changed.air().orElseThrow(), planned, nowhere);
            copy.write(silence);
            copy.finish();
        } catch (IOException e) {
            throw new AssertionError("This sink cannot fail", e);
        }
    }

    Prepared prepare(Dimensions link, LinkConfig.SimulatedAir wanted, TxStreams planned) {
        Settings frontEnd = wanted.frontEnd().impairments();
        if (!planned.switchFollowsData()
                && planned.schedule().isEmpty()
                && FrontEndKeys.hasSwitchImpairments(frontEnd)) {
            throw new BadInputException(
                    "front_end sets impairments of the RF switch, but this link has none: each antenna has its own amplifier.",
                    "Remove switch_offset_samples, switch_settling_ns and switch_isolation_db from front_end.");
        }
        double rate = link.sampleRate();
        double delay = frontEnd.get(FrontEndKeys.DELAY_SAMPLES);
        // Adding these to the delays of the channel's paths saves a filter.
        double[] txDelays = Arrays.stream(FrontEndKeys.each(frontEnd, FrontEndKeys.TX_SKEWS_SAMPLES, antennas.tx()))
                .map(skew -> skew + delay)
                .toArray();
        StreamChannel channel = new StreamChannel(wanted, link.context(), rate, link.seed(), txDelays);
        // At 0 dB the signal has the noise's power within its own band.
        double power = planned.noiseAtZeroDb() * link.occupiedShare();
        double noise = planned.noiseAtZeroDb() * Math.pow(10, -wanted.snrDb().orElse(Double.POSITIVE_INFINITY) / 10);
        return new Prepared(
                given -> newTransmitter(given, frontEnd, power, rate, new Samples(antennas.tx(), channel.longest())),
                channel,
                new RxFrontEnd(frontEnd, noise, rate, link.seed(), new Samples(antennas.rx(), LONGEST_PIECE)),
                delay,
                link.lag());
    }

    private TxFrontEnd newTransmitter(TxStreams given, Settings frontEnd, double power, double rate, Samples radiated) {
        Optional<? extends SwitchControl> control = given.switchFollowsData()
                ? Optional.of(dataControl)
                : given.schedule().map(ScheduledSwitchControl::new);
        // An amplifier's back-off is against its own power, of which idle antennas take no share.
        double share = control.isPresent() ? 1 : (double) given.channels() / antennas.tx();
        return new TxFrontEnd(frontEnd, control, power / share, rate, radiated);
    }

    /** Takes effect with the next frame, at each end when that frame gets there. For the thread that writes. */
    public void replace(Prepared next) {
        // A channel that reaches further back must not add to samples that have been delivered.
        int silence = Math.max(0, next.lag - lag);
        lag += silence;
        time += silence;
        cycleStart += silence;
        handovers.add(new Handover(time + (long) Math.ceil(air.delay), next.receiver));
        air = next;
        transmitter = air.transmitters.computeIfAbsent(streams, air.newTransmitter);
    }

    @Override
    public void use(TxStreams next) {
        streams = next;
        cycleStart = time;
        transmitter = air.transmitters.computeIfAbsent(streams, air.newTransmitter);
    }

    /** Sends one whole frame. */
    @Override
    public void write(Samples frame) throws IOException {
        if (frame.channels() != streams.channels()) {
            throw new IllegalArgumentException(
                    "A frame has " + frame.channels() + " streams, not " + streams.channels());
        }
        if (streams.switchFollowsData()) {
            dataControl.follow(frame, time - cycleStart);
        }
        air.channel.startFrame(frames++, time);
        for (int from = 0; from < frame.length(); ) {
            Samples radiated = transmitter.send(frame, from, time - cycleStart);
            air.channel.add(radiated, time, received);
            from += radiated.length();
            time += radiated.length();
            receive(time - lag, false);
        }
    }

    private void receive(long before, boolean all) throws IOException {
        while (!handovers.isEmpty() && handovers.peek().time() <= before) {
            Handover handover = handovers.remove();
            activeReceiver.receive(received, handover.time(), true, receiver);
            handover.next().continueFrom(activeReceiver);
            activeReceiver = handover.next();
        }
        activeReceiver.receive(received, before, all, receiver);
    }

    /** Delivers the multipath tail of the last frame, and finishes the receiver. */
    @Override
    public void finish() throws IOException {
        receive(received.end(), true);
        receive(received.end() + activeReceiver.tail(), true);
        receiver.finish();
    }

    @Override
    public void mark(String label, String comment) throws IOException {
        receiver.mark(label, comment);
    }
}
