package org.smradio.plugins.prppsm;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** The precoder {@code prpp-sm} of Section III. */
@Component(service = PrecoderPlugin.class)
public final class PrppSmPlugin extends PhasePlugin {
    /** The bits that the phases spread. */
    enum Precode {
        /** A·P·A·x, with a p × p·tx matrix. */
        ALL,
        /** Footnote 1's A·P·x, with a p × p matrix. */
        POINTS
    }

    private static final Param<Precode> PRECODE = Param.choice("precode", Precode.class)
            .byDefault(Precode.ALL)
            .help(
                    "With points, as in the paper's footnote 1, the spatial bits are not precoded and gain no diversity.");

    @Override
    public Description describe() {
        return Description.of(
                "prpp-sm",
                "SM whose points and spatial bits are spread over several uses by pseudo-random phases.",
                SIZE,
                SEED,
                PRECODE);
    }

    @Override
    int width(PrecoderContext context, Settings settings) {
        return settings.get(PRECODE) == Precode.ALL ? context.antennas().tx() : 1;
    }

    @Override
    Support judgeAntennas(int tx) {
        int below = Integer.highestOneBit(tx);
        return tx == below
                ? Support.yes()
                : Support.no(
                                "needs a power of two of transmit antennas, but tx is " + tx,
                                "Set tx to %d or %d.".formatted(below, 2 * below))
                        .about("tx");
    }
}
