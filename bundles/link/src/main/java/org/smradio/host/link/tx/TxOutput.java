package org.smradio.host.link.tx;

import java.util.Optional;
import org.smradio.api.radio.SampleSink;
import org.smradio.host.loopback.SimulatedLink;

/**
 * Where the transmitter's frames go.
 *
 * @param air the sink itself, if it is simulated
 * @param shift samples of silence before the first frame, by which the stream follows the switch's cycle
 * @param live whether the sink may run dry, and so must never be kept waiting
 */
public record TxOutput(SampleSink sink, Optional<SimulatedLink> air, int shift, boolean live) {}
