package org.smradio.host.loopback;

import org.smradio.api.radio.SampleSink;

/** Takes a modem's streams to the transmit antennas. Antennas that no stream feeds stay silent. */
public interface AntennaFeed extends SampleSink {
    /** From the next sample on, the streams are these. That sample starts a cycle of their switch. */
    void use(TxStreams streams);
}
