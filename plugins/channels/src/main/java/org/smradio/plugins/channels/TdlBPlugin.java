package org.smradio.plugins.channels;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ChannelPlugin;

/** TDL-B of 3GPP TR 38.901, table 7.7.2-2. */
@Component(service = ChannelPlugin.class)
public final class TdlBPlugin extends TdlPlugin {
    private static final DelayProfile TABLE = DelayProfile.of(
            List.of(
                    0.0, 0.1072, 0.2155, 0.2095, 0.287, 0.2986, 0.3752, 0.5055, 0.3681, 0.3697, 0.57, 0.5283, 1.1021,
                    1.2756, 1.5474, 1.7842, 2.0169, 2.8294, 3.0219, 3.6187, 4.1067, 4.279, 4.7834),
            List.of(
                    0.0, -2.2, -4.0, -3.2, -9.8, -1.2, -3.4, -5.2, -7.6, -3.0, -8.9, -9.0, -4.8, -5.7, -7.5, -1.9, -7.6,
                    -12.2, -9.8, -11.4, -14.9, -9.2, -11.3));

    public TdlBPlugin() {
        super("tdl-b", "3GPP TDL-B: 23 Rayleigh paths.", TABLE);
    }
}
