package org.smradio.plugins.channels;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Settings;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;

/** The Extended Vehicular A model of 3GPP TS 36.104, annex B.2. */
@Component(service = ChannelPlugin.class)
public final class EvaPlugin extends FadingPlugin {
    private static final DelayProfile PROFILE = DelayProfile.of(
            List.of(0, 30, 150, 310, 370, 710, 1090, 1730, 2510),
            List.of(0.0, -1.5, -1.4, -3.6, -0.6, -9.1, -7.0, -12.0, -16.9));

    public EvaPlugin() {
        super("eva", "3GPP Extended Vehicular A: 9 Rayleigh paths over 2510 ns.");
    }

    @Override
    DelayProfile profile(ChannelContext context, Settings settings) {
        return PROFILE;
    }
}
