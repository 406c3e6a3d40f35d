package org.smradio.host.phy.channel;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.dsp.Rows;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.Checks;
import org.smradio.host.phy.FramePerLane;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.RxSignal;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.TxChain;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.PilotSchedule;
import org.smradio.host.phy.impairments.batch.BatchFrontEnd;
import org.smradio.host.phy.plugin.Stage;

/**
 * All that lies between the {@link TxChain} and the {@link RxChain} of a simulation: the front ends, the fading, the
 * noise and the pilots. Each lane carries a frame of its own, whose draws depend only on the seed and its index.
 */
public final class BatchChannel implements RxSignal {
    private final LinkConfig config;
    private final IntFunction<ComplexBatch> sent;
    private final StageClock clock;
    private final Position position;
    private final BatchFrontEnd frontEnd;
    private final Fading fading;
    private final Propagation propagation;
    private final ChannelEstimate estimate;
    private final boolean trained;

    /** The variance of the error in a known channel, if LLRs are to allow for it; otherwise 0. */
    private final float knownError;

    /** Empty for perfect CSI. */
    private final Optional<ChannelKnowledge> knowledge;

    /** Empty unless pilots have to follow Doppler. */
    private final Optional<MovingPilots> movingPilots;

    /** Empty unless the precoder needs the channel. */
    private final Optional<ChannelFeedback> feedback;

    private final LaneRandom noise;
    private final LaneRandom estimationNoise;
    private long firstFrame;
    private float noiseVariance;

    /**
     * Builds the front ends and the channel's buffers.
     *
     * @param sent gives the precoder's vectors for a batch of the present frames
     * @param allowShortcut false makes every sample, even where that provably changes nothing
     */
    public BatchChannel(
            LinkConfig config,
            Channel channel,
            Optional<PilotSchedule> schedule,
            IntFunction<ComplexBatch> sent,
            RxChain rx,
            StageClock clock,
            boolean allowShortcut) {
        this.config = config;
        this.sent = sent;
        this.clock = clock;
        Modulator modulator = rx.modulator();
        double errorVariance = rx.estimator().errorVariance();
        trained = !rx.estimator().knowsTheChannel();
        knownError = FramePerLane.isUncoded(rx.code()) ? 0 : (float) errorVariance;
        estimate = modulator.waveform().estimate();
        position = new Position(FramePerLane.batches(rx.code(), modulator));
        frontEnd = new BatchFrontEnd(config, modulator);
        fading =
                new Fading(config, modulator, channel, frontEnd, position.batches(), !trained && errorVariance == 0, 0);
        propagation = Propagation.of(modulator, frontEnd, fading, clock, allowShortcut);
        knowledge = ChannelKnowledge.of(rx, fading, schedule.isPresent());
        movingPilots = schedule.map(
                times -> new MovingPilots(times, (ChannelKnowledge.Pilots) knowledge.orElseThrow(), fading));
        if (modulator.precoder() instanceof AdaptivePrecoder precoder) {
            double age = precoder.feedback().delaySeconds();
            Fading fedBack = age == 0
                    ? fading
                    : new Fading(config, modulator, channel, frontEnd, position.batches(), false, age);
            feedback = Optional.of(new ChannelFeedback(config, precoder, rx, fedBack, schedule.isPresent()));
        } else {
            feedback = Optional.empty();
        }
        noise = new LaneRandom(config.seed(), "noise");
        estimationNoise = new LaneRandom(config.seed(), "training");
    }

    /** Moves on to the frames from the run's {@code frameOfLaneZero} on, with the noise variance of one sample. */
    public void start(long frameOfLaneZero, float variance) {
        firstFrame = frameOfLaneZero;
        noiseVariance = variance;
    }

    @Override
    public int advance(int batch) {
        position.set(firstFrame, batch);
        fading.draw(position);
        clock.charge(StageClock.Step.CHANNEL);
        if (feedback.isPresent()) {
            feedback.get().send(position, noiseVariance);
        }
        ComplexBatch vectors = sent.apply(batch);
        clock.charge(StageClock.Step.PRECODER);
        propagation.apply(vectors, position);
        ComplexBatch received = received();
        if (!Checks.isFinite(received)) {
            Stage<ChannelPlugin> channel = config.air().orElseThrow().channel();
            Checks.requireFinite(config.scheme().precoder(), "a vector", vectors);
            Checks.requireFinite(channel, "a gain", fading.hasRays() ? fading.gains() : fading.response());
            Checks.requireFinite(config.scheme().waveform(), "a sample", received);
        }
        position.startForBlock(noise);
        noise.addNoise(received, noiseVariance);
        frontEnd.receive(received);
        clock.charge(StageClock.Step.NOISE);
        boolean oncePerFrame = fading.lastsAFrame() && (trained || !fading.moves());
        if (oncePerFrame && batch > 0) {
            return 0;
        }
        if (!trained) {
            // Given Ĥ = H + E, the channel has the mean Ĥ/(1 + σ²) and the variance σ²/(1 + σ²).
            ComplexBatch gains = estimate.gains();
            Arrays.fill(estimate.noiseVariance(), noiseVariance + knownError / (1 + knownError));
            reveal(gains);
            if (knownError > 0) {
                Rows.scale(gains, 0, 1 / (1 + knownError), 0, gains, 0, gains.re().length);
            }
        }
        return oncePerFrame ? position.batches() : 1;
    }

    @Override
    public double readPilots(PilotGrid grid, float[] trueVariances) {
        if (movingPilots.isPresent()) {
            position.startForBlock(estimationNoise);
            boolean perFrame = fading.lastsAFrame();
            movingPilots
                    .get()
                    .write(
                            grid,
                            perFrame ? firstFrame : position.block(0),
                            perFrame ? 1 : position.batches(),
                            estimationNoise,
                            noiseVariance);
            clock.charge(StageClock.Step.CHANNEL);
        } else {
            reveal(grid.batch(0));
        }
        Arrays.fill(trueVariances, Math.max(noiseVariance, Float.MIN_NORMAL));
        return 1;
    }

    @Override
    public void readLaneSeconds(double[] seconds) {
        movingPilots.orElseThrow().readLaneSeconds(fading.secondsSinceDraw(position), seconds);
    }

    /** The estimator {@code noisy} knows a channel that moves anew in each block. */
    private void reveal(ComplexBatch out) {
        if (knowledge.isEmpty()) {
            return;
        }
        fading.startErrors(position, estimationNoise);
        knowledge.get().write(out, estimationNoise, noiseVariance);
        clock.charge(StageClock.Step.CHANNEL);
    }

    @Override
    public ComplexBatch received() {
        return propagation.received();
    }

    /** The true channel of the present batch at the waveform's probes, {@code [probe][rx][tx]}. */
    public ComplexBatch response() {
        return fading.response();
    }

    @Override
    public boolean precodingMoves() {
        return feedback.isPresent() && fading.moves();
    }

    /** What a precoder that needs the channel was given for the present batch, {@code [probe][rx][tx]}. */
    public Optional<ComplexBatch> feedback() {
        return feedback.map(path -> path.known().gains());
    }

    /** Lanes at the start of a batch that only supply the multipath that reaches into the next ones. */
    public int lookBehind() {
        return propagation.lookBehind();
    }

    /** Independent draws of the channel in one frame. */
    public int drawsPerFrame() {
        return fading.coherence() == Coherence.FRAME ? 1 : position.batches();
    }
}
