package org.smradio.plugins.prppsm;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** The precoder {@code prpp} of Section II-A. */
@Component(service = PrecoderPlugin.class)
public final class PrppPlugin extends PhasePlugin {
    @Override
    public Description describe() {
        return Description.of(
                "prpp", "Pseudo-random phase precoding: one antenna spreads each point over several uses.", SIZE, SEED);
    }

    @Override
    int width(PrecoderContext context, Settings settings) {
        return 1;
    }

    @Override
    Support judgeAntennas(int tx) {
        return tx == 1
                ? Support.yes()
                : Support.no("sends from one antenna, but tx is " + tx, "Set tx to 1, or use prpp-sm.")
                        .about("tx");
    }
}
