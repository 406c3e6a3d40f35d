package org.smradio.api.precoding;

import java.util.OptionalInt;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Precoder;

/**
 * A precoder with channel state information at the transmitter (CSIT). Only a simulation runs it, since a live link has
 * no return path. The toolbox's {@code LinearPrecoder} implements all of this for x = W·s.
 *
 * <p>Its alphabet is that of the effective channel, so its vectors may have any number of entries, called ports.
 * Receivers see the ports as the transmit antennas. {@link #map} writes the vectors of the real antennas.
 * {@link #observe} turns the waveform's observation of those into one of the effective channel. It may use whatever
 * {@link #adapt} chose, as a receiver that sent the feedback can.
 */
public interface AdaptivePrecoder extends Precoder {
    /** The channel state that the precoder needs. Every call returns an equal value. */
    Feedback feedback();

    /** The key that sets the number of ports. A receiver's messages use this name in place of tx. */
    default String portsKey() {
        return "ports";
    }

    /**
     * The number of antennas that send during one block, if the precoder switches fewer RF chains among the antennas.
     * An amplifier's back-off then refers to the power that each of these carries.
     */
    default OptionalInt rfChains() {
        return OptionalInt.empty();
    }

    /**
     * Takes the channel of each lane, for all calls of {@link #map} and {@link #observe} until the next call of this. The
     * result must depend on that lane's channel alone, and be finite for any channel, even one of zeros.
     *
     * @param known the channel between all real antennas at the waveform's probes, with the receiver's true noise variance;
     *     not changed
     */
    void adapt(ChannelEstimate known);
}
