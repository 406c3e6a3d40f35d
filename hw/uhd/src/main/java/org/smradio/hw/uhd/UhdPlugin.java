package org.smradio.hw.uhd;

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

/** The radio {@code uhd:ARGS}. */
@Component(service = RadioPlugin.class)
public final class UhdPlugin extends TransceiverPlugin {
    static final String NAME = "uhd";
    static final Param<String> TX_SUBDEV = subdev("tx_subdev");
    static final Param<String> RX_SUBDEV = subdev("rx_subdev");

    private static Param<String> subdev(String name) {
        return Param.text(name)
                .unlessGiven("the device's own")
                .help("The subdevice specification of each board, in UHD's notation, such as \"A:0 B:0\".");
    }

    @Override
    public Description describe() {
        return new Description(
                NAME,
                "One or more USRPs, selected by UHD's device arguments: uhd:addr=192.168.40.2.",
                sharedKeysAnd(TX_SUBDEV, RX_SUBDEV));
    }

    @Override
    protected Transceiver openDevice(RadioContext context, Settings settings) throws IOException {
        Uhd.LIBRARY.bind();
        return new Usrp(context.address(), settings);
    }

    @Override
    public List<Device> discover() {
        Uhd.LIBRARY.bind();
        try {
            return Handle.strings(slot -> Handle.check(Uhd.usrpFind("", slot))).stream()
                    .map(TransceiverPlugin::device)
                    .toList();
        } catch (IOException e) {
            throw new BadInputException("UHD cannot look for devices: " + e.getMessage(), "Try uhd_find_devices.");
        }
    }
}
