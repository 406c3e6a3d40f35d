package org.smradio.host.phy;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.api.stage.SisoCode;
import org.smradio.api.stage.Training;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.CellView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.detection.MmsePic;
import org.smradio.host.phy.bulk.BulkCalls;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/**
 * The receiver, for one thread: estimate → demodulate → prepare → detect ⇄ decode. It works on a frame,
 * and keeps nothing from one frame to the next. In a simulation each lane has a frame and a channel of its own. In a
 * live link the lanes hold consecutive symbols of one frame, each with the channel at its time.
 */
public final class RxChain {
    /** Takes the results of a frame as they come. Each buffer is valid only during the call. */
    public interface Listener {
        /** Called in the first pass alone. Returns whether to go on with the frame. */
        default boolean detected(int batch, LlrBatch llrs) {
            return true;
        }

        /** Asked before each batch of a turbo receiver's later passes. */
        default boolean goesOn() {
            return true;
        }

        void decoded(int group, BitBatch information);
    }

    /** What the estimator is built for, and the largest number of pilots in a frame. */
    public record Pilots(EstimatorContext context, int most) {}

    private final LinkConfig config;
    private final Modulator modulator;
    private final Code code;
    private final FrameLayout layout;
    private final StageClock clock;
    private final EstimatorContext training;
    private final Estimator estimator;
    private final Optional<ChannelEstimation> estimation;
    private final Link link;
    private final Detection detection;
    private final BulkCalls calls;

    /** {@code [batch][bit of the lane][lane]}. */
    private final float[] llrs;

    private final LlrBatch codewords;
    private final BitBatch information;

    /** Empty for a single pass. */
    private final Optional<TurboDecoder> turbo;

    private final LlrBatch priors;

    /** Whether the channel estimate and the noise variance are the same for all batches that the present pilots serve. */
    private boolean steady = true;

    /** Made on the first call of {@link #observeChannel}. */
    private ComplexBatch savedEstimate;

    /**
     * Builds the estimator and the receiver.
     *
     * @param simulated the true channel of a simulation; empty in a live link
     */
    public RxChain(
            LinkConfig config,
            Stage<ReceiverPlugin> receiver,
            Modulator modulator,
            Code code,
            FrameLayout layout,
            Pilots pilots,
            Optional<Channel> simulated,
            StageClock clock) {
        this.config = config;
        this.modulator = modulator;
        this.code = code;
        this.layout = layout;
        this.clock = clock;
        Stage<EstimatorPlugin> stage = config.estimator();
        training = pilots.context();
        calls = new BulkCalls(clock);
        estimator = SubcarrierPilots.estimatorFor(stage, training, calls);
        // A waveform that looks ahead reads the next lane, which in a simulation would be scaled for another channel.
        boolean whitens = simulated.isEmpty() || modulator.waveform().lookAhead() == 0;
        estimation = simulated.isPresent() && estimator.knowsTheChannel()
                ? Optional.empty()
                : Optional.of(new ChannelEstimation(
                        stage,
                        estimator,
                        training,
                        pilots.most(),
                        modulator.waveform(),
                        whitens,
                        !FramePerLane.isUncoded(code)));
        link = simulated.isPresent()
                ? ReceiverContexts.simulatedLink(modulator, simulated.get(), estimator)
                : ReceiverContexts.liveLink(config.frame(), modulator);
        detection = new Detection(receiver, link, !FramePerLane.isUncoded(code), calls);
        llrs = new float[Math.multiplyExact(layout.mostBatches(), modulator.bits() * LANES)];
        codewords = new LlrBatch(code.codedBits());
        information = new BitBatch(code.informationBits());
        // The lanes that a simulation only looks ahead into would never decode.
        int idleLanes = simulated.isPresent() ? modulator.waveform().lookAhead() : 0;
        turbo = config.turbo() == 1
                ? Optional.empty()
                : Optional.of(new TurboDecoder(config.code(), (SisoCode) code, layout, llrs.length, idleLanes));
        priors = link.newLlrs();
        // The number of threads is chosen by the memory that building a chain takes.
        if (turbo.isPresent() && detection.receiver() instanceof MmsePic pic) {
            pic.allocateForPriors();
        }
    }

    /** Takes a whole frame to its information bits, unless the listener stops it. Returns whether it got there. */
    public boolean receive(RxSignal signal, Listener listener) {
        if (!calls.isUsed() || calls.holdsFrames()) {
            return receiveFrame(signal, listener);
        }
        try {
            collect(1, only -> signal, this::rehearse, () -> false);
            return receiveFrame(signal, listener);
        } finally {
            calls.clear();
        }
    }

    /**
     * Has the bulk stages compute several frames in few calls; see {@link BulkCalls#collect}.
     *
     * @param start gives the signal of a frame by its number, the same each time
     * @param detect makes the calls to the receiver that the frame will make: {@link #rehearse} for {@link #receive}
     */
    public void collect(int frames, IntFunction<RxSignal> start, Consumer<RxSignal> detect, BooleanSupplier abandoned) {
        IntConsumer observeAll = frame -> {
            RxSignal signal = start.apply(frame);
            for (int batch = 0; batch < layout.batches(); batch++) {
                observe(signal, batch);
            }
        };
        calls.collect(frames, config.turbo(), observeAll, frame -> detect.accept(start.apply(frame)), abandoned);
    }

    /** Receives a frame as far as the results of a bulk receiver are known, and tells nobody. */
    public void rehearse(RxSignal signal) {
        receiveFrame(signal, (group, bits) -> {});
    }

    private boolean receiveFrame(RxSignal signal, Listener listener) {
        for (int batch = 0; batch < layout.batches(); batch++) {
            LlrBatch soft = computeLlrs(observeForReceiver(signal, batch));
            System.arraycopy(soft.values(), 0, llrs, batch * soft.values().length, soft.values().length);
            if (!listener.detected(batch, soft)) {
                return false;
            }
        }
        if (calls.isWaiting()) {
            return false;
        }
        if (turbo.isPresent()) {
            return iterate(turbo.get(), signal, listener);
        }
        for (int group = 0; group < layout.groups(); group++) {
            layout.deinterleave(group, llrs, codewords);
            decode();
            listener.decoded(group, information);
        }
        clock.charge(StageClock.Step.CODE);
        return true;
    }

    /** Decodes the first pass, and makes further ones until every word has decoded or the passes are used up. */
    private boolean iterate(TurboDecoder decoder, RxSignal signal, Listener listener) {
        for (int pass = 0; decoder.decode(pass, llrs) && pass + 1 < config.turbo(); pass++) {
            decoder.feedBack(llrs);
            clock.charge(StageClock.Step.CODE);
            if (calls.lacksPass()) {
                calls.collectPass(() -> detectAgain(decoder, signal, listener));
            }
            if (!detectAgain(decoder, signal, listener)) {
                return false;
            }
        }
        for (int group = 0; group < layout.groups(); group++) {
            listener.decoded(group, decoder.information(group));
        }
        clock.charge(StageClock.Step.CODE);
        return true;
    }

    /** One later pass through the detector. Returns whether it has renewed the frame's LLRs. */
    private boolean detectAgain(TurboDecoder decoder, RxSignal signal, Listener listener) {
        for (int batch = 0; batch < layout.batches(); batch++) {
            if (!listener.goesOn()) {
                return false;
            }
            // A view belongs to its waveform and holds one batch, so the others are observed again.
            Observation observation =
                    layout.batches() == 1 && !calls.isUsed() ? modulator.observe() : observeForReceiver(signal, batch);
            decoder.readPriors(batch, priors);
            float[] extrinsic = computeExtrinsic(observation, priors).values();
            System.arraycopy(extrinsic, 0, llrs, batch * extrinsic.length, extrinsic.length);
        }
        return !calls.isWaiting();
    }

    /** The LLRs of the batch that was observed last, which are valid until the next call. */
    public LlrBatch computeLlrs(Observation observation) {
        LlrBatch soft = detection.computeLlrs(observation);
        if (!steady) {
            detection.discountDecisions(estimation.orElseThrow().interference());
        }
        clock.charge(StageClock.Step.RECEIVER);
        return soft;
    }

    /** As {@link #computeLlrs}, from a receiver that takes priors. */
    public LlrBatch computeExtrinsic(Observation observation, LlrBatch given) {
        LlrBatch extrinsic = detection.computeExtrinsic(observation, given);
        clock.charge(StageClock.Step.RECEIVER);
        return extrinsic;
    }

    /** Takes one batch as far as the receiver's hard decisions, which are valid until the next call. */
    public LabelBatch decide(RxSignal signal, int batch) {
        LabelBatch decided = detection.decide(observeForReceiver(signal, batch));
        clock.charge(StageClock.Step.RECEIVER);
        return decided;
    }

    /** A result that is only replayed needs no input, so the signal then stays where it is. */
    private Observation observeForReceiver(RxSignal signal, int batch) {
        return calls.replaysNext() ? link.observation() : observe(signal, batch);
    }

    /** Takes one batch as far as the receiver's input. The batches of a frame come in order. */
    public Observation observe(RxSignal signal, int batch) {
        if (batch == 0) {
            calls.rewindEstimates();
        }
        int batchesOfChannel = signal.advance(batch);
        ComplexBatch received = signal.received();
        if (estimation.isPresent()) {
            if (batchesOfChannel > 0) {
                steady = estimation.get().update(signal);
            } else if (!steady) {
                estimation.get().follow(signal);
            }
            estimation.get().whiten(received);
            clock.charge(StageClock.Step.ESTIMATOR);
        }
        demodulate(received);
        if (estimation.isPresent() && modulator.waveform().observation() instanceof CellView cells) {
            estimation.get().whitenCells(cells.received());
        }
        Observation observation = modulator.observe();
        if (batchesOfChannel > 0) {
            detection.prepare(observation, steady && !signal.precodingMoves() ? batchesOfChannel : 1);
        }
        return observation;
    }

    /**
     * Shows a reader the last batch with other gains, {@code [probe][rx][tx]}, in place of the estimate. They are whitened
     * as the batch was. Only the channel of that observation is valid, and only during the call.
     */
    public void observeChannel(RxSignal signal, ComplexBatch gains, Consumer<Observation> reader) {
        ComplexBatch estimate = modulator.waveform().estimate().gains();
        if (savedEstimate == null) {
            savedEstimate = estimate.newLike();
        }
        savedEstimate.copyFrom(estimate);
        estimate.copyFrom(gains);
        if (estimation.isPresent()) {
            estimation.get().whiten(estimate);
            estimation.get().whitenCells(estimate);
        }
        demodulate(signal.received());
        reader.accept(modulator.observe());
        estimate.copyFrom(savedEstimate);
    }

    @SuppressWarnings("ReferenceEquality") // The signal may have written the observation itself.
    private void demodulate(ComplexBatch received) {
        Waveform waveform = modulator.waveform();
        Observation view = waveform.observation();
        if (view instanceof CellView cells && cells.received() == received) {
            return;
        }
        waveform.demodulate(received);
        ComplexBatch output = view instanceof CellView cells
                ? cells.received()
                : view instanceof BandedView banded ? banded.received() : null;
        if (output != null && !Checks.isFinite(output) && Checks.isFinite(received)) {
            Checks.requireFinite(config.scheme().waveform(), "a demodulated value", output);
        }
        clock.charge(StageClock.Step.WAVEFORM);
    }

    private void decode() {
        try {
            code.decode(codewords, information);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(config.code(), thrown);
        }
        Checks.requireBits(config.code(), information);
    }

    public Modulator modulator() {
        return modulator;
    }

    public BulkCalls calls() {
        return calls;
    }

    public Code code() {
        return code;
    }

    public Estimator estimator() {
        return estimator;
    }

    /** The training that the estimator was built for. */
    public Training training() {
        return training.training();
    }

    /** What the receiver was built for. */
    public Link link() {
        return link;
    }

    public Receiver receiver() {
        return detection.receiver();
    }

    /** The buffer that {@link #decide} fills. */
    public LabelBatch decided() {
        return detection.decided();
    }

    /** The buffer of one batch's LLRs that the listener gets. */
    public LlrBatch llrs() {
        return detection.llrs();
    }
}
