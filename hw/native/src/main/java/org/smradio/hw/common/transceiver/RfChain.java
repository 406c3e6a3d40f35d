package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.util.List;

/** One transmit or receive channel, in Hz and dB. Setters round and clip silently, so every value is read back. */
public interface RfChain {
    /** A closed interval. */
    record Range(double min, double max) {}

    /** What is set as one number. A gain also turns any automatic gain off. A bandwidth that is not reported is 0. */
    enum Quantity {
        RATE,
        GAIN,
        BANDWIDTH
    }

    void set(Quantity quantity, double value) throws IOException;

    double get(Quantity quantity) throws IOException;

    /** Returns the LO frequency. */
    double tune(double carrierHz, double loOffsetHz) throws IOException;

    /** The carrier frequency: the LO and the digital mixer together. */
    double frequency() throws IOException;

    /** True also if it has no such sensor. */
    boolean isOscillatorLocked() throws IOException;

    Range gainRange() throws IOException;

    List<String> antennas() throws IOException;

    void setAntenna(String port) throws IOException;
}
