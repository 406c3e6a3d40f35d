package org.smradio.plugins.channels;

import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.stage.ChannelContext;

/** A tapped delay line of 3GPP TR 38.901 §7.7.2. A subclass only gives the table. */
abstract class TdlPlugin extends FadingPlugin {
    static final Param<Double> DELAY_SPREAD_NS = Param.number("delay_spread_ns", 100)
            .range(0, 1e5)
            .unit("ns")
            .help("The r.m.s. delay spread, by which the model's delays are multiplied.");

    /** For a spread of 1 ns. */
    private final DelayProfile table;

    TdlPlugin(String name, String summary, DelayProfile table) {
        super(name, summary, DELAY_SPREAD_NS);
        this.table = table;
    }

    @Override
    DelayProfile profile(ChannelContext context, Settings settings) {
        // Another K-factor changes the table's spread, which is then scaled back to 1.
        double unitNs = settings.find(K_FACTOR_DB)
                .map(db -> table.withKFactor(db).spreadSeconds() * 1e9)
                .orElse(1.0);
        return table.stretched(settings.get(DELAY_SPREAD_NS) / unitNs);
    }
}
