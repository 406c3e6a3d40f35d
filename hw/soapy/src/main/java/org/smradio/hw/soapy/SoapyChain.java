package org.smradio.hw.soapy;

import static org.smradio.hw.soapy.SoapyCalls.check;
import static org.smradio.hw.soapy.SoapyCalls.checked;

import java.io.IOException;
import java.util.List;
import org.smradio.hw.common.NativeBlock;
import org.smradio.hw.common.transceiver.DeviceSetup;
import org.smradio.hw.common.transceiver.RfChain;

/** One channel of a device. */
record SoapyChain(long device, int direction, int channel) implements RfChain {
    private static final String LO_LOCKED = "lo_locked";

    @Override
    public void setRate(double hz) throws IOException {
        check(Soapy.setSampleRate(device, direction, channel, hz));
    }

    @Override
    public double rate() throws IOException {
        return checked(Soapy.getSampleRate(device, direction, channel));
    }

    /** Returns the LO frequency, which is the first of the tunable components. */
    double tune(double carrierHz, double loOffsetHz) throws IOException {
        NativeBlock args = new NativeBlock(Soapy.KWARGS_SIZE);
        try {
            if (loOffsetHz != 0) {
                // Whole hertz, since C reads a decimal point by the locale.
                check(Soapy.setKwarg(args.bytes(), "OFFSET", DeviceSetup.plain(Math.rint(loOffsetHz))));
            }
            check(Soapy.setFrequency(device, direction, channel, carrierHz, args.bytes()));
        } finally {
            Soapy.clearKwargs(args.bytes());
        }
        List<String> parts = SoapyCalls.strings(length -> Soapy.listFrequencies(device, direction, channel, length));
        return parts.isEmpty()
                ? frequency()
                : checked(Soapy.getFrequencyComponent(device, direction, channel, parts.get(0)));
    }

    @Override
    public double frequency() throws IOException {
        return checked(Soapy.getFrequency(device, direction, channel));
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

    /** An automatic gain would move each channel by itself, in the middle of a frame. */
    @Override
    public void setGain(double db) throws IOException {
        if (checked(Soapy.hasGainMode(device, direction, channel)) != 0) {
            check(Soapy.setGainMode(device, direction, channel, (byte) 0));
        }
        check(Soapy.setGain(device, direction, channel, db));
    }

    @Override
    public double gain() throws IOException {
        return checked(Soapy.getGain(device, direction, channel));
    }

    @Override
    public List<String> antennas() throws IOException {
        return SoapyCalls.strings(length -> Soapy.listAntennas(device, direction, channel, length));
    }

    @Override
    public void setAntenna(String port) throws IOException {
        check(Soapy.setAntenna(device, direction, channel, port));
    }

    @Override
    public void setBandwidth(double hz) throws IOException {
        check(Soapy.setBandwidth(device, direction, channel, hz));
    }

    @Override
    public double bandwidth() throws IOException {
        return checked(Soapy.getBandwidth(device, direction, channel));
    }
}
