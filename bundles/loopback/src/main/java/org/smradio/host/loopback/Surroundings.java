package org.smradio.host.loopback;

import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Numerology;
import org.smradio.host.phy.config.LinkConfig;

/**
 * What the air needs to know of a link.
 *
 * @param sampleRate of the radio, in Hz
 */
record Surroundings(ChannelContext context, double sampleRate, long seed) {
    static Surroundings of(LinkConfig plan) {
        return new Surroundings(plan.scheme().build().channelContext(1), plan.sampleRate(), plan.seed());
    }

    /** Channel uses for each sample of the radio, not counting guards. */
    double occupiedShare() {
        Numerology numerology = context.numerology();
        return numerology.uses() * numerology.sampleRate() / (numerology.body() * sampleRate);
    }
}
