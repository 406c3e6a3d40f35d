package org.smradio.host.loopback;

import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Numerology;
import org.smradio.host.experiment.LinkPlan;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.TransmitPlan;

/**
 * What the air needs to know of a link.
 *
 * @param sampleRate of the radio, in Hz
 */
record Surroundings(ChannelContext context, double sampleRate, long seed) {
    static Surroundings of(LinkPlan plan) {
        TransmitPlan transmit = plan.scheme().transmit();
        return new Surroundings(
                Measurement.Errors.channelContext(transmit.antennas(), transmit.build()),
                plan.sampleRate(),
                plan.seed());
    }

    /** Channel uses for each sample of the radio, not counting guards. */
    double occupiedShare() {
        Numerology numerology = context.numerology();
        return numerology.uses() * numerology.sampleRate() / (numerology.body() * sampleRate);
    }
}
