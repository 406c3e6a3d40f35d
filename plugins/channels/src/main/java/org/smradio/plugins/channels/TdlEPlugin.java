package org.smradio.plugins.channels;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ChannelPlugin;

/** TDL-E of 3GPP TR 38.901, table 7.7.2-5. */
@Component(service = ChannelPlugin.class)
public final class TdlEPlugin extends TdlPlugin {
    private static final DelayProfile TABLE = DelayProfile.of(
            List.of(
                    0.0, 0.5133, 0.544, 0.563, 0.544, 0.7112, 1.9092, 1.9293, 1.9589, 2.6426, 3.7136, 5.4524, 12.0034,
                    20.6519),
            List.of(-22.03, -15.8, -18.1, -19.8, -22.9, -22.4, -18.6, -20.8, -22.6, -22.3, -25.6, -20.2, -29.8, -29.2),
            -0.03);

    public TdlEPlugin() {
        super("tdl-e", "3GPP TDL-E: a line of sight and 14 Rayleigh paths.", TABLE);
    }
}
