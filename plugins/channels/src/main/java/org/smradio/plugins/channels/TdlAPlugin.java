package org.smradio.plugins.channels;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ChannelPlugin;

/** TDL-A of 3GPP TR 38.901, table 7.7.2-1. */
@Component(service = ChannelPlugin.class)
public final class TdlAPlugin extends TdlPlugin {
    private static final DelayProfile TABLE = DelayProfile.of(
            List.of(
                    0.0, 0.3819, 0.4025, 0.5868, 0.461, 0.5375, 0.6708, 0.575, 0.7618, 1.5375, 1.8978, 2.2242, 2.1718,
                    2.4942, 2.5119, 3.0582, 4.081, 4.4579, 4.5695, 4.7966, 5.0066, 5.3043, 9.6586),
            List.of(
                    -13.4, 0.0, -2.2, -4.0, -6.0, -8.2, -9.9, -10.5, -7.5, -15.9, -6.6, -16.7, -12.4, -15.2, -10.8,
                    -11.3, -12.7, -16.2, -18.3, -18.9, -16.6, -19.9, -29.7));

    public TdlAPlugin() {
        super("tdl-a", "3GPP TDL-A: 23 Rayleigh paths.", TABLE);
    }
}
