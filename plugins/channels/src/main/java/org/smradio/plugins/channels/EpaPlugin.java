package org.smradio.plugins.channels;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Settings;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;

/** The Extended Pedestrian A model of 3GPP TS 36.104, annex B.2. */
@Component(service = ChannelPlugin.class)
public final class EpaPlugin extends FadingPlugin {
    private static final DelayProfile PROFILE =
            DelayProfile.of(List.of(0, 30, 70, 90, 110, 190, 410), List.of(0.0, -1.0, -2.0, -3.0, -8.0, -17.2, -20.8));

    public EpaPlugin() {
        super("epa", "3GPP Extended Pedestrian A: 7 Rayleigh paths over 410 ns.");
    }

    @Override
    DelayProfile profile(ChannelContext context, Settings settings) {
        return PROFILE;
    }
}
