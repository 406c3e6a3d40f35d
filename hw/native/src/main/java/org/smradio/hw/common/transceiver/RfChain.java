package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.util.List;

/** One transmit or receive channel, in Hz and dB. Setters round and clip silently, so every value is read back. */
public interface RfChain {
    /** A closed interval. */
    record Range(double min, double max) {}

    void setRate(double hz) throws IOException;

    double rate() throws IOException;

    /** The carrier frequency: the LO and the digital mixer together. */
    double frequency() throws IOException;

    /** True also if it has no such sensor. */
    boolean isOscillatorLocked() throws IOException;

    Range gainRange() throws IOException;

    /** Also turns any automatic gain off. */
    void setGain(double db) throws IOException;

    double gain() throws IOException;

    List<String> antennas() throws IOException;

    void setAntenna(String port) throws IOException;

    void setBandwidth(double hz) throws IOException;

    /** The width of the analogue filter; 0 if the device does not report it. */
    double bandwidth() throws IOException;
}
