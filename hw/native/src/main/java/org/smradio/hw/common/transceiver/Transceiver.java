package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.util.List;
import org.smradio.api.BadInputException;

/** An open device. Any thread may call it. Its exceptions carry the library's own error text. */
public interface Transceiver {
    /** How long after the call a timed reception or tuning takes effect. */
    long COMMAND_LEAD_NANOS = 100_000_000;

    /** In place of a time, where the device keeps none. */
    long NO_TIME = Long.MIN_VALUE;

    /**
     * Chooses the reference and the front ends. Called first.
     *
     * @throws BadInputException if it cannot do what the settings ask
     */
    void prepare() throws IOException;

    /** The vendor's name for the board, such as B210. */
    String model() throws IOException;

    /** Sets the clock. Called once the streams are open, since a new master clock upsets the time. */
    void alignTime() throws IOException;

    int channels(Direction direction) throws IOException;

    RfChain chain(Direction direction, int channel);

    /** Fixes the phases between the oscillators of these tuned channels, if the device can. */
    default void alignPhases(Direction direction, List<Integer> channels, double carrierHz, double loOffsetHz)
            throws IOException {}

    ReceiveStream receiveStream(List<Integer> channels) throws IOException;

    TransmitStream transmitStream(List<Integer> channels) throws IOException;

    /**
     * Frees the streams, which are stopped, and then the device.
     *
     * @throws IOException if it no longer answers. It is then left alone, since freeing it can abort the process
     */
    void free() throws IOException;
}
