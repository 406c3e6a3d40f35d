package org.smradio.plugins.baselines;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** Space shift keying: spatial modulation with a single point. */
@Component
public final class SskPlugin implements PrecoderPlugin {
    @Override
    public Description describe() {
        return Description.of(
                "ssk", "Space shift keying: log2(tx) bits choose the one antenna that sends. Ignores the modulation.");
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int below = Integer.highestOneBit(tx);
        if (tx == below && tx > 1) {
            return Support.yes();
        }
        return Support.no(
                        "needs 2, 4, 8 or another power of two of transmit antennas, but tx is " + tx,
                        "Set tx to " + (tx == 1 ? "" : below + " or ") + 2L * below + ".")
                .about("tx");
    }

    @Override
    public boolean ignoresModulation(Settings settings) {
        return true;
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        return UnitVectorPrecoders.withStreams(1, context.antennas().tx(), Constellation.of(List.of(Complex.ONE)));
    }
}
