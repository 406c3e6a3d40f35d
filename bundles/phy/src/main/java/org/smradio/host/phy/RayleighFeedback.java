package org.smradio.host.phy;

import java.util.Arrays;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.config.Modulator;

/** Stands in for the channel where a transmitter is examined alone, before a run. It allocates. */
public final class RayleighFeedback {
    private static final float NOISE_VARIANCE = 0.01f;

    private RayleighFeedback() {}

    /** Gives a precoder that needs the channel one of {@link #draw}, and leaves any other as it is. */
    public static void adapt(Modulator modulator, long firstLane) {
        if (modulator.precoder() instanceof AdaptivePrecoder precoder) {
            precoder.adapt(draw(modulator, firstLane));
        }
    }

    /** Independent Rayleigh gains. Those of a lane depend only on {@code firstLane} plus the lane. */
    public static ChannelEstimate draw(Modulator modulator, long firstLane) {
        ChannelEstimate channel =
                new ChannelEstimate(modulator.waveform().estimate().probes(), modulator.antennas());
        LaneRandom random = new LaneRandom(1, "feedback");
        random.start(firstLane, 1);
        random.addNoise(channel.gains(), 1);
        Arrays.fill(channel.noiseVariance(), NOISE_VARIANCE);
        return channel;
    }
}
