package org.smradio.hw.uhd;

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

/** The radio {@code uhd:ARGS}. */
@Component
public final class UhdPlugin implements RadioPlugin {
    static final String NAME = "uhd";
    static final Param<String> TX_SUBDEV = subdev("tx_subdev");
    static final Param<String> RX_SUBDEV = subdev("rx_subdev");

    private final OpenDevices open = new OpenDevices();

    private static Param<String> subdev(String name) {
        return Param.text(name)
                .unlessGiven("the device's own")
                .help("Each board's front ends, in UHD's notation, such as \"A:0 B:0\".");
    }

    @Override
    public Description describe() {
        return new Description(
                NAME,
                "One or more USRPs, by UHD's device arguments: uhd:addr=192.168.40.2.",
                TransceiverParams.and(TX_SUBDEV, RX_SUBDEV));
    }

    @Override
    public Support supports(RadioContext context, Settings settings) {
        return TransceiverParams.check(context, settings);
    }

    @Override
    public Radio create(RadioContext context, Settings settings) {
        return TransceiverRadio.open(NAME, context, settings, open, () -> {
            Uhd.LIBRARY.bind();
            return new Usrp(context.address(), settings);
        });
    }

    @Override
    public List<Device> discover() {
        Uhd.LIBRARY.bind();
        try {
            return Handle.strings(slot -> Handle.check(Uhd.usrpFind("", slot))).stream()
                    .map(DeviceArgs::device)
                    .toList();
        } catch (IOException e) {
            throw new BadInputException("UHD cannot look for devices: " + e.getMessage(), "Try uhd_find_devices.");
        }
    }

    @Deactivate
    void stop() {
        open.closeAll();
    }
}
