package org.smradio.hw.uhd;

import java.io.IOException;
import java.util.List;
import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.RfChain;
import org.smradio.hw.common.transceiver.RfChain.Quantity;

/** One channel of a USRP. */
record UsrpChain(UsrpControl control, boolean tx, int channel) implements RfChain {
    private static final String ALL_GAINS = "";
    private static final String LO_LOCKED = "lo_locked";

    /** A USRP opens with its automatic gain off. */
    @Override
    public void set(Quantity quantity, double value) throws IOException {
        control.call(usrp -> switch (quantity) {
            case RATE -> tx ? Uhd.usrpSetTxRate(usrp, value, channel) : Uhd.usrpSetRxRate(usrp, value, channel);
            case GAIN ->
                tx
                        ? Uhd.usrpSetTxGain(usrp, value, channel, ALL_GAINS)
                        : Uhd.usrpSetRxGain(usrp, value, channel, ALL_GAINS);
            case BANDWIDTH ->
                tx ? Uhd.usrpSetTxBandwidth(usrp, value, channel) : Uhd.usrpSetRxBandwidth(usrp, value, channel);
        });
    }

    @Override
    public double get(Quantity quantity) throws IOException {
        return number((usrp, out) -> switch (quantity) {
            case RATE -> tx ? Uhd.usrpGetTxRate(usrp, channel, out) : Uhd.usrpGetRxRate(usrp, channel, out);
            case GAIN ->
                tx
                        ? Uhd.usrpGetTxGain(usrp, channel, ALL_GAINS, out)
                        : Uhd.usrpGetRxGain(usrp, channel, ALL_GAINS, out);
            case BANDWIDTH ->
                tx ? Uhd.usrpGetTxBandwidth(usrp, channel, out) : Uhd.usrpGetRxBandwidth(usrp, channel, out);
        });
    }

    @Override
    public double tune(double carrierHz, double loOffsetHz) throws IOException {
        return tune(carrierHz, loOffsetHz, Uhd.UHD_TUNE_REQUEST_POLICY_AUTO);
    }

    double tune(double carrierHz, double loOffsetHz, int mixerPolicy) throws IOException {
        NativeBlock request = Structs.tuneRequest(carrierHz, loOffsetHz, mixerPolicy);
        NativeBlock result = new NativeBlock(Structs.RESULT_SIZE);
        control.call(usrp -> tx
                ? Uhd.usrpSetTxFreq(usrp, request.bytes(), channel, result.address())
                : Uhd.usrpSetRxFreq(usrp, request.bytes(), channel, result.address()));
        return result.bytes().getDouble(Structs.RESULT_ACTUAL_RF);
    }

    @Override
    public double frequency() throws IOException {
        return number(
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
                    number((usrp, out) -> Uhd.metaRangeStart(range.value(), out)),
                    number((usrp, out) -> Uhd.metaRangeStop(range.value(), out)));
        }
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

    private double number(UsrpControl.Query query) throws IOException {
        return control.query(query).asDouble();
    }
}
