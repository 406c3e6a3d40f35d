package org.smradio.plugins.channels;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Settings;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;

/** The Extended Typical Urban model of 3GPP TS 36.104, annex B.2. */
@Component(service = ChannelPlugin.class)
public final class EtuPlugin extends FadingPlugin {
    private static final DelayProfile PROFILE = DelayProfile.of(
            List.of(0, 50, 120, 200, 230, 500, 1600, 2300, 5000),
            List.of(-1.0, -1.0, -1.0, 0.0, 0.0, 0.0, -3.0, -5.0, -7.0));

    public EtuPlugin() {
        super("etu", "3GPP Extended Typical Urban: 9 Rayleigh paths over 5000 ns.");
    }

    @Override
    DelayProfile profile(ChannelContext context, Settings settings) {
        return PROFILE;
    }
}
