package org.smradio.hw.common.transceiver;

import java.io.IOException;
import java.util.List;

/** One channel of one direction. Setters round and clip in silence, so everything is read back. Hz and dB. */
public interface Chain {
    /** Both ends are allowed. */
    record Range(double least, double most) {}

    void setRate(double hz) throws IOException;

    double rate() throws IOException;

    /** The carrier: the oscillator and the digital mixer together. */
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

    /** Of the analogue filter; 0 if it does not say. */
    double bandwidth() throws IOException;
}
