package org.smradio.plugins.baselines;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** A link with one transmit antenna. */
@Component
public final class NonePlugin implements PrecoderPlugin {
    @Override
    public Description describe() {
        return Description.of("none", "No precoding: one antenna sends each point as it is.");
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        if (tx == 1) {
            return Support.yes();
        }
        String others = Integer.bitCount(tx) == 1 ? "sm or vblast" : "vblast";
        return Support.no(
                        "sends from one antenna, but tx is " + tx,
                        "Set tx to 1, or choose a precoder for " + tx + " antennas, such as " + others + ".")
                .about("tx");
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        return UnitVectorPrecoders.withStreams(1, context);
    }
}
