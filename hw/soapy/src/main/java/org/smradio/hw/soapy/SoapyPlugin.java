package org.smradio.hw.soapy;

import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.RadioPlugin.Device;
import org.smradio.hw.common.transceiver.Transceiver;
import org.smradio.hw.common.transceiver.TransceiverPlugin;

/** The radio {@code soapy:ARGS}. */
@Component(service = RadioPlugin.class)
public final class SoapyPlugin extends TransceiverPlugin {
    static final Param<Boolean> TIMED_START = Param.flag("timed_start", true)
            .help(
                    "Starts several channels at a set time, if the device has a hardware clock. Turn it off if the device's module does not support that.");

    @Override
    public Description describe() {
        return new Description(
                "soapy",
                "A LimeSDR, bladeRF, Pluto or any other device with a SoapySDR module: soapy:driver=lime.",
                sharedKeysAnd(TIMED_START));
    }

    @Override
    protected Transceiver openDevice(RadioContext context, Settings settings) throws IOException {
        SoapyCalls.bind();
        return new SoapyDevice(context, settings);
    }

    @Override
    public List<Device> discover() {
        SoapyCalls.bind();
        try {
            return SoapyCalls.enumerate("").stream()
                    .map(TransceiverPlugin::device)
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(
                    "SoapySDR cannot look for devices: " + e.getMessage(), "Try SoapySDRUtil --find.");
        }
    }
}
