package org.smradio.plugins.channels;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ChannelPlugin;

/** TDL-D of 3GPP TR 38.901, table 7.7.2-4. */
@Component(service = ChannelPlugin.class)
public final class TdlDPlugin extends TdlPlugin {
    private static final DelayProfile TABLE = DelayProfile.of(
            List.of(0.0, 0.035, 0.612, 1.363, 1.405, 1.804, 2.596, 1.775, 4.042, 7.937, 9.424, 9.708, 12.525),
            List.of(-13.5, -18.8, -21.0, -22.8, -17.9, -20.1, -21.9, -22.9, -27.8, -23.6, -24.8, -30.0, -27.7),
            -0.2);

    public TdlDPlugin() {
        super("tdl-d", "3GPP TDL-D: a line of sight and 13 Rayleigh paths.", TABLE);
    }
}
