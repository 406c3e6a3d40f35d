package org.smradio.host.phy.channel;

import java.util.List;
import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Rows;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.impairments.Sine;
import org.smradio.host.phy.impairments.batch.BatchFrontEnd;
import org.smradio.host.phy.impairments.batch.Coupling;

/** Draws the channel as often as its coherence asks, and moves it on under Doppler. */
final class Fading {
    private final Channel channel;
    private final Coherence coherence;
    private final LaneRandom random;
    private final List<Ray> rays;
    private final ComplexBatch response;
    private final ComplexBatch gains;

    private final Steering steering;

    /** {@code [use][ray]}; empty unless each use has a draw of its own. */
    private final ComplexTable useWeights;

    /** Each ray's gain at the start of the frame; empty unless Doppler turns them from batch to batch. */
    private final Optional<ComplexBatch> atStart;

    private final Optional<Coupling> coupling;
    private final double secondsPerBatch;
    private final double ageSeconds;
    private boolean drawn;

    /**
     * Instances of one link make the same draws.
     *
     * @param exactCsi whether the true response is written straight into the waveform's estimate
     * @param ageSeconds how long before the present batch each draw is shown
     */
    Fading(
            LinkConfig config,
            Modulator modulator,
            Channel channel,
            BatchFrontEnd frontEnd,
            int batches,
            boolean exactCsi,
            double ageSeconds) {
        this.ageSeconds = ageSeconds;
        Waveform waveform = modulator.waveform();
        ChannelEstimate estimate = waveform.estimate();
        this.channel = channel;
        coherence = LinkConfig.SimulatedAir.coherence(config.air().orElseThrow().channel(), channel);
        random = new LaneRandom(config.seed(), "channel");
        rays = channel instanceof Channel.Multipath multipath ? multipath.rays() : List.of();
        response = exactCsi ? estimate.gains() : estimate.gains().newLike();
        gains = new ComplexBatch(rays.size(), response.rows(), response.columns());
        coupling = frontEnd.coupling(channel instanceof Channel.Response ? response : gains);
        double rate = waveform.numerology().sampleRate();
        List<Probe> probes = estimate.probes();
        steering = new Steering(probes, rays, rate, response);
        useWeights = new ComplexTable(
                coherence == Coherence.USE ? probes.size() : 0,
                rays.size(),
                (use, ray) -> Steering.weight(probes.get(use), rays.get(ray), rate));
        secondsPerBatch = waveform.numerology().seconds() * modulator.precoder().span();
        boolean turns = (lastsAFrame() && batches > 1) || (ageSeconds > 0 && hasRays());
        boolean moves = turns && rays.stream().anyMatch(ray -> ray.dopplerHz() != 0);
        atStart = moves ? Optional.of(gains.newLike()) : Optional.empty();
    }

    /** Brings {@link #gains} and {@link #response} to a batch. The batches of a frame come in order. */
    void draw(Position position) {
        boolean keepsDraw = coherence == Coherence.STATIC ? drawn : lastsAFrame() && position.batch() > 0;
        if (!keepsDraw) {
            drawAnew(position);
            if (atStart.isPresent()) {
                atStart.get().copyFrom(gains);
            }
        }
        if (atStart.isPresent() && (keepsDraw || ageSeconds > 0)) {
            turn(atStart.get(), secondsSinceDraw(position) - ageSeconds);
        }
    }

    /**
     * Starts the random streams of the errors in an estimate. They stay those of the frame's first block while the channel
     * moves, so that a small Doppler gives the results of a static channel.
     */
    void startErrors(Position position, LaneRandom errors) {
        if (lastsAFrame()) {
            position.startForFirstBlock(errors);
        } else {
            position.startForBlock(errors);
        }
    }

    double secondsSinceDraw(Position position) {
        return lastsAFrame() ? position.batch() * secondsPerBatch : 0;
    }

    private void turn(ComplexBatch start, double seconds) {
        for (int ray = 0; ray < rays.size(); ray++) {
            double angle = 2 * Math.PI * rays.get(ray).dopplerHz() * seconds;
            int at = gains.offset(ray);
            Rows.scale(start, at, (float) Sine.cos(angle), (float) Sine.sin(angle), gains, at, gains.stride());
        }
        steering.apply(gains, response);
    }

    private void drawAnew(Position position) {
        if (coherence == Coherence.STATIC) {
            random.start(0, 0);
        } else if (coherence == Coherence.FRAME) {
            position.startForFrame(random);
        } else {
            position.startForBlock(random);
        }
        drawn = true;
        if (channel instanceof Channel.Response) {
            drawInto(response);
        } else if (coherence == Coherence.USE) {
            for (int use = 0; use < response.count(); use++) {
                drawInto(gains);
                Rows.combine(useWeights, use, 1, gains, response, use);
            }
        } else {
            drawInto(gains);
            steering.apply(gains, response);
        }
    }

    private void drawInto(ComplexBatch matrices) {
        channel.draw(random, matrices);
        if (coupling.isPresent()) {
            coupling.get().apply(matrices);
        }
    }

    /** Whether all batches of a frame share one draw. */
    boolean lastsAFrame() {
        return coherence == Coherence.FRAME || coherence == Coherence.STATIC;
    }

    /** Whether Doppler changes the channel between the batches of a frame. */
    boolean moves() {
        return atStart.isPresent();
    }

    Coherence coherence() {
        return coherence;
    }

    /** The truth at the waveform's probes, {@code [probe][rx][tx]}. */
    ComplexBatch response() {
        return response;
    }

    /** Empty for a channel that is known only by its response. */
    List<Ray> rays() {
        return rays;
    }

    /** Whether {@link #gains} is the whole truth about a block. Otherwise the channel exists only cell by cell. */
    boolean hasRays() {
        return channel instanceof Channel.Multipath && coherence != Coherence.USE;
    }

    /** At the start of the present lane, {@code [ray][rx][tx]}. */
    ComplexBatch gains() {
        return gains;
    }
}
