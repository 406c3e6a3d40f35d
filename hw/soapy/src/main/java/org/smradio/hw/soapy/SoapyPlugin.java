package org.smradio.hw.soapy;

import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.hw.common.OpenDevices;
import org.smradio.hw.common.transceiver.DeviceArgs;
import org.smradio.hw.common.transceiver.TransceiverParams;
import org.smradio.hw.common.transceiver.TransceiverRadio;

/** The radio {@code soapy:ARGS}. */
@Component
public final class SoapyPlugin implements RadioPlugin {
    static final Param<Boolean> TIMED_START = Param.flag("timed_start", true)
            .help("Starts several channels at a set time, if the device keeps one. Turn it off if its module cannot.");

    private static final String NAME = "soapy";

    private final OpenDevices open = new OpenDevices();

    @Override
    public Description describe() {
        return new Description(
                NAME,
                "A LimeSDR, bladeRF, Pluto or any other device with a SoapySDR module: soapy:driver=lime.",
                TransceiverParams.and(TIMED_START));
    }

    @Override
    public Support supports(RadioContext context, Settings settings) {
        return TransceiverParams.check(context, settings);
    }

    @Override
    public Radio create(RadioContext context, Settings settings) {
        return TransceiverRadio.open(NAME, context, settings, open, () -> {
            SoapyCalls.bind();
            return new SoapyDevice(context, settings);
        });
    }

    @Override
    public List<Device> discover() {
        SoapyCalls.bind();
        try {
            return SoapyCalls.enumerate("").stream().map(DeviceArgs::device).toList();
        } catch (IOException e) {
            throw new BadInputException(
                    "SoapySDR cannot look for devices: " + e.getMessage(), "Try SoapySDRUtil --find.");
        }
    }

    @Deactivate
    void stop() {
        open.closeAll();
    }
}
