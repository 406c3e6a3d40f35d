package org.smradio.plugins.channels;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Settings;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;

/** The LTE channel models of 3GPP TS 36.104, annex B.2. A subclass only gives the table. */
public abstract class LtePlugin extends FadingPlugin {
    private final DelayProfile profile;

    LtePlugin(String name, String summary, List<Integer> delaysNs, List<Double> powersDb) {
        super(name, summary);
        profile = DelayProfile.of(delaysNs, powersDb);
    }

    @Override
    DelayProfile profile(ChannelContext context, Settings settings) {
        return profile;
    }

    @Component(service = ChannelPlugin.class)
    public static final class Epa extends LtePlugin {
        public Epa() {
            super(
                    "epa",
                    "3GPP Extended Pedestrian A: 7 Rayleigh paths over 410 ns.",
                    List.of(0, 30, 70, 90, 110, 190, 410),
                    List.of(0.0, -1.0, -2.0, -3.0, -8.0, -17.2, -20.8));
        }
    }

    @Component(service = ChannelPlugin.class)
    public static final class Eva extends LtePlugin {
        public Eva() {
            super(
                    "eva",
                    "3GPP Extended Vehicular A: 9 Rayleigh paths over 2510 ns.",
                    List.of(0, 30, 150, 310, 370, 710, 1090, 1730, 2510),
                    List.of(0.0, -1.5, -1.4, -3.6, -0.6, -9.1, -7.0, -12.0, -16.9));
        }
    }

    @Component(service = ChannelPlugin.class)
    public static final class Etu extends LtePlugin {
        public Etu() {
            super(
                    "etu",
                    "3GPP Extended Typical Urban: 9 Rayleigh paths over 5000 ns.",
                    List.of(0, 50, 120, 200, 230, 500, 1600, 2300, 5000),
                    List.of(-1.0, -1.0, -1.0, 0.0, 0.0, 0.0, -3.0, -5.0, -7.0));
        }
    }
}
