package org.smradio.plugins.channels;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;

/** Rayleigh fading with the user's own delay profile. */
@Component(service = ChannelPlugin.class)
public final class TapsPlugin extends FadingPlugin {
    static final Param<List<Double>> DELAYS_NS = Param.numbers("delays_ns")
            .range(0, 1e7)
            .unit("ns")
            .help("The delay of each path, in any order; never rounded to samples.");
    static final Param<List<Double>> POWERS_DB = Param.numbers("powers_db")
            .range(-300, 300)
            .unit("dB")
            .help("The mean power of each path; their sum is scaled to 1.");

    public TapsPlugin() {
        super("taps", "Rayleigh paths with the delays and powers that you give.", DELAYS_NS, POWERS_DB);
    }

    @Override
    public Support supports(ChannelContext context, Settings settings) {
        int delays = settings.get(DELAYS_NS).size();
        int powers = settings.get(POWERS_DB).size();
        if (delays != powers) {
            return Support.no(
                            "has " + Quantities.count(delays, "delay") + " in delays_ns, but "
                                    + Quantities.count(powers, "power") + " in powers_db",
                            "Give one power for each delay.")
                    .about(POWERS_DB.name());
        }
        if (delays == 0 || delays > DelayProfile.MAX_PATHS) {
            return Support.no(
                            "takes 1 to " + DelayProfile.MAX_PATHS + " paths, but delays_ns has " + delays,
                            delays == 0
                                    ? "List the paths, as in delays_ns: [0, 500] and powers_db: [0, -3]."
                                    : "Leave out the weakest paths.")
                    .about(DELAYS_NS.name());
        }
        return super.supports(context, settings);
    }

    @Override
    DelayProfile profile(ChannelContext context, Settings settings) {
        return DelayProfile.of(settings.get(DELAYS_NS), settings.get(POWERS_DB));
    }
}
