package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.FramePerLane;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.RxSignal;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.TxChain;
import org.smradio.host.phy.channel.BatchChannel;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.PilotSchedule;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.Stage;

/** Sends frames through a {@link TxChain}, a {@link BatchChannel} and an {@link RxChain}, and counts the errors. */
public final class LinkSimulator extends Simulator {
    private final Channel channel;
    private final FramePerLane layout;
    private final TxChain tx;
    private final RxChain rx;
    private final BitSource source;
    private final BatchChannel air;

    /** A step runs one frame in each lane. This many share the calls to a bulk stage. */
    private final int stepsPerCall;

    private final Consumer<RxSignal> rehearsal;
    private long frameOfLaneZero;

    /** Tells the chains that the bits belong to some code, so that the receiver gives LLRs and allows for its channel's error. */
    private record UnknownCode(int codedBits) implements Code {
        @Override
        public int informationBits() {
            return 0;
        }

        @Override
        public void encode(BitBatch information, BitBatch coded) {
            throw new UnsupportedOperationException("The labels are drawn directly");
        }

        @Override
        public void decode(LlrBatch llrs, BitBatch information) {
            throw new UnsupportedOperationException("The link ends at the LLRs");
        }
    }

    /** With {@code allowShortcut} false, it makes every sample even where that provably changes nothing. */
    public LinkSimulator(Measurement.Errors measurement, boolean allowShortcut) {
        this(measurement, allowShortcut, true, new StageClock());
    }

    /** For {@link #observe} alone. It sends random bits, one symbol in each frame, but receives them as under a code. */
    static LinkSimulator withoutDecoder(Measurement.Simulated measurement, StageClock clock) {
        return new LinkSimulator(measurement, true, false, clock);
    }

    private LinkSimulator(Measurement.Simulated measurement, boolean allowShortcut, boolean decodes, StageClock clock) {
        super(clock);
        LinkConfig config = measurement.link();
        Modulator modulator = config.scheme().build();
        Code code = decodes ? config.buildCode(modulator) : new UnknownCode(modulator.bits());
        layout = new FramePerLane(code, modulator);
        Stage<ChannelPlugin> stage = measurement.channel();
        IntFunction<Channel> lasting = lanes ->
                modulator.sampled(stage.plugin().create(modulator.channelContext(lanes), stage.settings()), lanes);
        Channel ofFrame = lasting.apply(layout.batches());
        Optional<PilotSchedule> schedule = PilotSchedule.of(config.frame(), modulator, ofFrame, layout.batches());
        channel = schedule.map(times -> lasting.apply(times.lanes(modulator))).orElse(ofFrame);
        tx = new TxChain(config, modulator, code, layout);
        Stage<EstimatorPlugin> estimator = config.estimator();
        RxChain.Pilots pilots = new RxChain.Pilots(
                ReceiverContexts.simulatedTraining(
                        config.frame(), modulator, estimator.plugin().pilots(estimator.settings())),
                schedule.map(PilotSchedule::pilots).orElse(1));
        rx = new RxChain(config, config.receiver(), modulator, code, layout, pilots, Optional.of(channel), clock);
        source = !decodes || FramePerLane.isUncoded(code)
                ? new UncodedSource(config.seed(), tx, rx)
                : new CodedSource(config.seed(), tx, rx, layout, clock);
        stepsPerCall = Math.max(1, rx.calls().capacity() / layout.batches());
        rehearsal = FramePerLane.isUncoded(code) ? signal -> rx.decide(signal, 0) : rx::rehearse;
        air = new BatchChannel(config, channel, schedule, source::vectors, rx, clock, allowShortcut);
    }

    @Override
    public int blocksPerBatch() {
        return framesPerBatch() * source.blocksPerFrame();
    }

    @Override
    int blocksPerCall() {
        return blocksPerBatch() * stepsPerCall;
    }

    int framesPerBatch() {
        return LANES - air.lookBehind() - rx.modulator().waveform().lookAhead();
    }

    @Override
    public int cycle() {
        int draws = channel.cycle();
        int common = BigInteger.valueOf(draws)
                .gcd(BigInteger.valueOf(air.drawsPerFrame()))
                .intValue();
        return Math.multiplyExact(draws / common, source.blocksPerFrame());
    }

    @Override
    Tally count(Task task, BooleanSupplier abandoned) {
        int blocksPerFrame = source.blocksPerFrame();
        BitSource.Progress goOn = new BitSource.Progress() {
            @Override
            public boolean detected(int batch) {
                return goesOn();
            }

            @Override
            public boolean goesOn() {
                return !abandoned.getAsBoolean();
            }
        };
        ErrorCounter counter = new ErrorCounter(rx.link().alphabet(), source);
        for (long step = 0; counter.blocks() < task.blocks() && counter.blockErrors() < task.errorBudget(); step++) {
            long next = task.firstBlock() + counter.blocks();
            if (!beginStep(task, step, blocksPerFrame, rehearsal, abandoned)) {
                break;
            }
            if (!run(next / blocksPerFrame, task.noiseVariance(), goOn)) {
                break;
            }
            int counted = (int) (next % blocksPerFrame);
            int blocks = (int) Math.min(blocksPerBatch() - counted, task.blocks() - counter.blocks());
            counter.add(air.lookBehind() * blocksPerFrame + counted, blocks, task.errorBudget());
            clock.charge(StageClock.Step.COUNTING);
        }
        rx.calls().clear();
        return counter.tally();
    }

    /**
     * Starts the clock, and readies the bulk stages' results, for one step of a task.
     *
     * @param blocksPerFrame as the task counts them
     * @param detect as for {@link RxChain#collect}
     * @return false if the task was abandoned meanwhile
     */
    boolean beginStep(Task task, long step, int blocksPerFrame, Consumer<RxSignal> detect, BooleanSupplier abandoned) {
        if (!rx.calls().isUsed()) {
            clock.startBatch();
            return true;
        }
        if (step % stepsPerCall != 0) {
            rx.calls().select((int) (step % stepsPerCall));
            return true;
        }
        clock.startBatch();
        long first = task.firstBlock() / blocksPerFrame + step * framesPerBatch();
        long last = (task.firstBlock() + task.blocks() - 1) / blocksPerFrame;
        IntFunction<RxSignal> signals = ahead -> {
            start(first + (long) ahead * framesPerBatch(), task.noiseVariance());
            return air;
        };
        rx.collect((int) Math.min(stepsPerCall, (last - first) / framesPerBatch() + 1), signals, detect, abandoned);
        return !abandoned.getAsBoolean();
    }

    /** Sends and receives the frames from the run's {@code index} on, which is in the lane {@link #firstLane}. */
    public boolean run(long index, float noiseVariance, BitSource.Progress progress) {
        start(index, noiseVariance);
        return source.receive(air, progress);
    }

    /** What the receiver gets of the first batch of those frames. */
    public Observation observe(long index, float noiseVariance) {
        start(index, noiseVariance);
        return rx.observe(air, 0);
    }

    private void start(long index, float noiseVariance) {
        frameOfLaneZero = index - air.lookBehind();
        source.start(frameOfLaneZero);
        air.start(frameOfLaneZero, noiseVariance);
    }

    /** Of the frames that were started last. */
    long frameOfLaneZero() {
        return frameOfLaneZero;
    }

    public TxChain tx() {
        return tx;
    }

    public RxChain rx() {
        return rx;
    }

    /** As the waveform sees it. */
    public Channel channel() {
        return channel;
    }

    public int batchesPerFrame() {
        return layout.batches();
    }

    public BitSource source() {
        return source;
    }

    public BatchChannel air() {
        return air;
    }

    /** The lanes before this one only supply the multipath that reaches into it. */
    public int firstLane() {
        return air.lookBehind();
    }
}
