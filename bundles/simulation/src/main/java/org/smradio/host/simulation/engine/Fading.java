package org.smradio.host.simulation.engine;

import java.util.List;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.LaneRandom;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SampledChannel;

/** Draws the channel as often as its coherence asks, and gives the receiver perfect knowledge of it. */
final class Fading {
    private final Channel channel;
    private final LaneRandom random;
    private final List<Ray> rays;
    private final ComplexBatch response;
    private final ComplexBatch gains;

    /** {@code [probe][ray]}: what each ray adds to the response at each probe. */
    private final ComplexTable steering;

    private boolean drawn;

    Fading(long seed, Channel channel, Waveform waveform) {
        ChannelEstimate estimate = waveform.estimate();
        this.channel = channel;
        random = new LaneRandom(seed, "channel");
        rays = channel instanceof Channel.Multipath multipath ? multipath.rays() : List.of();
        response = estimate.gains();
        gains = new ComplexBatch(rays.size(), response.rows(), response.columns());
        steering = steering(estimate.probes(), rays, waveform.numerology().sampleRate());
    }

    static ComplexTable steering(List<? extends Probe> probes, List<Ray> rays, double sampleRate) {
        return new ComplexTable(probes.size(), rays.size(), (row, column) -> {
            Probe probe = probes.get(row);
            Ray ray = rays.get(column);
            double turns = ray.dopplerHz() * probe.seconds();
            if (probe instanceof Probe.Tap tap) {
                boolean own = SampledChannel.inSamples(ray, sampleRate) == tap.delay();
                return own ? Complex.polar(1, 2 * Math.PI * turns) : Complex.ZERO;
            }
            return Complex.polar(1, 2 * Math.PI * (turns - ((Probe.Tone) probe).hz() * ray.delaySeconds()));
        });
    }

    /** Draws for the lanes from the index {@code firstLane} on, and writes their response into the estimate. */
    void draw(long firstLane) {
        if (channel.coherence() == Coherence.STATIC) {
            if (drawn) {
                return;
            }
            random.start(0, 0);
        } else {
            random.start(firstLane, 1);
        }
        drawn = true;
        if (channel instanceof Channel.Response) {
            channel.draw(random, response);
        } else if (channel.coherence() == Coherence.USE) {
            for (int use = 0; use < response.count(); use++) {
                channel.draw(random, gains);
                Rows.combine(steering, use, 1, gains, response, use);
            }
        } else {
            channel.draw(random, gains);
            Rows.combine(steering, gains, response);
        }
    }

    /** Empty for a channel that is known only by its response. */
    List<Ray> rays() {
        return rays;
    }

    /** Whether {@link #gains} is the whole truth about a block. Otherwise the channel exists only cell by cell. */
    boolean hasRays() {
        return channel instanceof Channel.Multipath && channel.coherence() != Coherence.USE;
    }

    /** Of the last draw, {@code [ray][rx][tx]}. */
    ComplexBatch gains() {
        return gains;
    }
}
