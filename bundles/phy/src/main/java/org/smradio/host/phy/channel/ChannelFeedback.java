package org.smradio.host.phy.channel;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.precoding.Feedback;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Training;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.Checks;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.ReceiverContexts;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/** The return path of a simulation. It gives a precoder the channel, or an estimate of it, without errors of its own. */
final class ChannelFeedback {
    private final LinkConfig config;
    private final AdaptivePrecoder precoder;
    private final Fading fading;
    private final boolean delayed;
    private final ChannelEstimate known;

    /** Empty for the true channel. */
    private final Optional<ChannelKnowledge> knowledge;

    /** Empty without pilots. It is not the receiver's instance, whose tracker may be using its buffers. */
    private final Optional<Estimator> estimator;

    private final ComplexBatch measured;
    private final float[] variances;
    private final LaneRandom noise;

    /**
     * Builds the estimator.
     *
     * @param fading the link's own, or with a feedback delay one that makes the same draws and shows them that much earlier
     * @param tracks whether the receiver follows Doppler with a grid of pilots
     */
    ChannelFeedback(LinkConfig config, AdaptivePrecoder precoder, RxChain rx, Fading fading, boolean tracks) {
        this.config = config;
        this.precoder = precoder;
        this.fading = fading;
        Modulator modulator = rx.modulator();
        Antennas antennas = modulator.antennas();
        Training training = rx.training();
        delayed = precoder.feedback().delaySeconds() > 0;
        known = new ChannelEstimate(modulator.waveform().estimate().probes(), antennas);
        boolean estimated = precoder.feedback().source() == Feedback.Source.ESTIMATED;
        knowledge = estimated ? ChannelKnowledge.of(rx, fading, false) : Optional.empty();
        if (estimated && !rx.estimator().knowsTheChannel()) {
            Stage<EstimatorPlugin> stage = config.estimator();
            EstimatorContext context = ReceiverContexts.simulatedTraining(config.frame(), modulator, training.looks());
            estimator = Optional.of(stage.plugin().create(context, stage.settings()));
            measured = new ComplexBatch(training.looks() * training.tonesHz().size(), antennas.rx(), antennas.tx());
        } else {
            estimator = Optional.empty();
            measured = known.gains();
        }
        variances = new float[antennas.rx() * LANES];
        // The receiver's own stream repeats its very estimate. Pilots at another time have other noise.
        noise = new LaneRandom(config.seed(), delayed || tracks ? "feedback" : "training");
    }

    /** Adapts the precoder for a batch, once the link's own channel has been drawn. The batches come in order. */
    void send(Position position, float noiseVariance) {
        if (position.batch() > 0 && fading.lastsAFrame() && !fading.moves()) {
            return;
        }
        if (delayed) {
            fading.draw(position);
        }
        Checks.requireFinite(config.air().orElseThrow().channel(), "a gain", fading.response());
        if (knowledge.isPresent()) {
            fading.startErrors(position, noise);
            knowledge.get().write(measured, noise, noiseVariance);
        } else {
            measured.copyFrom(fading.response());
        }
        if (estimator.isPresent()) {
            estimate(estimator.get(), noiseVariance);
        }
        Arrays.fill(known.noiseVariance(), noiseVariance);
        try {
            precoder.adapt(known);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(config.scheme().precoder(), thrown);
        }
    }

    private void estimate(Estimator own, float noiseVariance) {
        Arrays.fill(variances, own.needsNoiseVariance() ? Math.max(noiseVariance, Float.MIN_NORMAL) : 0);
        try {
            own.estimate(measured, known.gains(), variances);
        } catch (RuntimeException thrown) {
            throw StageException.thrownBy(config.estimator(), thrown);
        }
        Checks.requireFinite(config.estimator(), "a gain", known.gains());
    }

    /** What the precoder was last given. */
    ChannelEstimate known() {
        return known;
    }
}
