package org.smradio.hw.soapy;

import static org.smradio.hw.soapy.SoapyCalls.check;
import static org.smradio.hw.soapy.SoapyCalls.checked;

import java.io.IOException;
import java.util.List;
import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.DeviceSetup;
import org.smradio.hw.common.transceiver.RfChain;
import org.smradio.hw.common.transceiver.RfChain.Quantity;

/**
 * One channel of a device.
 *
 * @param ownOffset whether the LO offset is made here. SoapyLMS7 ignores the argument {@code OFFSET}, and leaves the
 *     digital mixer out of the frequency that it reports
 */
record SoapyChain(long device, int direction, int channel, boolean ownOffset) implements RfChain {
    private static final String LO_LOCKED = "lo_locked";

    @Override
    public void set(Quantity quantity, double value) throws IOException {
        // An automatic gain would move each channel by itself, in the middle of a frame.
        if (quantity == Quantity.GAIN && checked(Soapy.hasGainMode(device, direction, channel)) != 0) {
            check(Soapy.setGainMode(device, direction, channel, (byte) 0));
        }
        int code = switch (quantity) {
            case RATE -> Soapy.setSampleRate(device, direction, channel, value);
            case GAIN -> Soapy.setGain(device, direction, channel, value);
            case BANDWIDTH -> Soapy.setBandwidth(device, direction, channel, value);
        };
        check(code);
    }

    @Override
    public double get(Quantity quantity) throws IOException {
        return switch (quantity) {
            case RATE -> checked(Soapy.getSampleRate(device, direction, channel));
            case GAIN -> checked(Soapy.getGain(device, direction, channel));
            case BANDWIDTH -> checked(Soapy.getBandwidth(device, direction, channel));
        };
    }

    /** The LO is the first of the tunable components. */
    @Override
    public double tune(double carrierHz, double loOffsetHz) throws IOException {
        NativeBlock args = new NativeBlock(Soapy.KWARGS_SIZE);
        try {
            if (loOffsetHz != 0 && !ownOffset) {
                // Whole hertz, since C reads a decimal point by the locale.
                check(Soapy.setKwarg(args.bytes(), "OFFSET", DeviceSetup.plain(Math.rint(loOffsetHz))));
            }
            check(Soapy.setFrequency(
                    device, direction, channel, carrierHz + (ownOffset ? loOffsetHz : 0), args.bytes()));
        } finally {
            Soapy.clearKwargs(args.bytes());
        }
        if (ownOffset) {
            check(Soapy.setFrequencyComponent(device, direction, channel, "BB", carrierHz - component("RF"), 0));
        }
        List<String> parts = SoapyCalls.strings(length -> Soapy.listFrequencies(device, direction, channel, length));
        return parts.isEmpty() ? frequency() : component(parts.get(0));
    }

    @Override
    public double frequency() throws IOException {
        return ownOffset ? component("RF") + component("BB") : checked(Soapy.getFrequency(device, direction, channel));
    }

    private double component(String name) throws IOException {
        return checked(Soapy.getFrequencyComponent(device, direction, channel, name));
    }

    @Override
    public boolean isOscillatorLocked() throws IOException {
        return !SoapyCalls.strings(length -> Soapy.listChannelSensors(device, direction, channel, length))
                        .contains(LO_LOCKED)
                || Boolean.parseBoolean(
                        SoapyCalls.text(Soapy.readChannelSensor(device, direction, channel, LO_LOCKED)));
    }

    @Override
    public Range gainRange() throws IOException {
        SoapyRange range = checked(Soapy.getGainRange(device, direction, channel));
        return new Range(range.minimum, range.maximum);
    }

    @Override
    public List<String> antennas() throws IOException {
        return SoapyCalls.strings(length -> Soapy.listAntennas(device, direction, channel, length));
    }

    @Override
    public void setAntenna(String port) throws IOException {
        check(Soapy.setAntenna(device, direction, channel, port));
    }
}
