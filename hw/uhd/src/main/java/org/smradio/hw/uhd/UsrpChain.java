package org.smradio.hw.uhd;

import java.io.IOException;
import java.util.List;
import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.RfChain;

/** One channel of a USRP. */
record UsrpChain(UsrpControl control, boolean tx, int channel) implements RfChain {
    private static final String ALL_GAINS = "";
    private static final String LO_LOCKED = "lo_locked";

    @Override
    public void setRate(double hz) throws IOException {
        control.call(usrp -> tx ? Uhd.usrpSetTxRate(usrp, hz, channel) : Uhd.usrpSetRxRate(usrp, hz, channel));
    }

    @Override
    public double rate() throws IOException {
        return control.number(
                (usrp, out) -> tx ? Uhd.usrpGetTxRate(usrp, channel, out) : Uhd.usrpGetRxRate(usrp, channel, out));
    }

    /** Returns the LO frequency. */
    double tune(NativeBlock request) throws IOException {
        NativeBlock result = new NativeBlock(Structs.RESULT_SIZE);
        control.call(usrp -> tx
                ? Uhd.usrpSetTxFreq(usrp, request.bytes(), channel, result.address())
                : Uhd.usrpSetRxFreq(usrp, request.bytes(), channel, result.address()));
        return result.bytes().getDouble(Structs.RESULT_ACTUAL_RF);
    }

    @Override
    public double frequency() throws IOException {
        return control.number(
                (usrp, out) -> tx ? Uhd.usrpGetTxFreq(usrp, channel, out) : Uhd.usrpGetRxFreq(usrp, channel, out));
    }

    @Override
    public boolean isOscillatorLocked() throws IOException {
        List<String> sensors = control.names((usrp, out) ->
                tx ? Uhd.usrpGetTxSensorNames(usrp, channel, out) : Uhd.usrpGetRxSensorNames(usrp, channel, out));
        return !sensors.contains(LO_LOCKED)
                || control.sensor((usrp, out) -> tx
                        ? Uhd.usrpGetTxSensor(usrp, LO_LOCKED, channel, out)
                        : Uhd.usrpGetRxSensor(usrp, LO_LOCKED, channel, out));
    }

    @Override
    public Range gainRange() throws IOException {
        try (Handle range = new Handle(Uhd::metaRangeMake, Uhd::metaRangeFree)) {
            control.call(usrp -> tx
                    ? Uhd.usrpGetTxGainRange(usrp, ALL_GAINS, channel, range.value())
                    : Uhd.usrpGetRxGainRange(usrp, ALL_GAINS, channel, range.value()));
            return new Range(
                    control.number((usrp, out) -> Uhd.metaRangeStart(range.value(), out)),
                    control.number((usrp, out) -> Uhd.metaRangeStop(range.value(), out)));
        }
    }

    /** A USRP opens with its automatic gain off. */
    @Override
    public void setGain(double db) throws IOException {
        control.call(usrp ->
                tx ? Uhd.usrpSetTxGain(usrp, db, channel, ALL_GAINS) : Uhd.usrpSetRxGain(usrp, db, channel, ALL_GAINS));
    }

    @Override
    public double gain() throws IOException {
        return control.number((usrp, out) -> tx
                ? Uhd.usrpGetTxGain(usrp, channel, ALL_GAINS, out)
                : Uhd.usrpGetRxGain(usrp, channel, ALL_GAINS, out));
    }

    @Override
    public List<String> antennas() throws IOException {
        return control.names((usrp, out) ->
                tx ? Uhd.usrpGetTxAntennas(usrp, channel, out) : Uhd.usrpGetRxAntennas(usrp, channel, out));
    }

    @Override
    public void setAntenna(String port) throws IOException {
        control.call(
                usrp -> tx ? Uhd.usrpSetTxAntenna(usrp, port, channel) : Uhd.usrpSetRxAntenna(usrp, port, channel));
    }

    @Override
    public void setBandwidth(double hz) throws IOException {
        control.call(
                usrp -> tx ? Uhd.usrpSetTxBandwidth(usrp, hz, channel) : Uhd.usrpSetRxBandwidth(usrp, hz, channel));
    }

    @Override
    public double bandwidth() throws IOException {
        return control.number((usrp, out) ->
                tx ? Uhd.usrpGetTxBandwidth(usrp, channel, out) : Uhd.usrpGetRxBandwidth(usrp, channel, out));
    }
}
