package org.smradio.plugins.baselines;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** Generalised spatial modulation. */
@Component
public final class GsmPlugin implements PrecoderPlugin {
    /** What the active antennas send. */
    enum Points {
        SAME,
        OWN
    }

    static final Param<Integer> ACTIVE =
            Param.integer("active", 2).range(1, 64).help("The number of antennas that send in each channel use.");
    static final Param<Points> POINTS = Param.choice("points", Points.class)
            .byDefault(Points.SAME)
            .help("Whether the active antennas send the same point, or each its own.");

    @Override
    public Description describe() {
        return Description.of("gsm", "Generalised SM: the spatial bits choose which antennas send.", ACTIVE, POINTS);
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int active = settings.get(ACTIVE);
        if (active > tx) {
            return Support.no(
                            "needs active ≤ tx, but active is " + active + " and tx is " + tx,
                            "Set tx to " + (active + 1) + " or more, or lower active.")
                    .about(ACTIVE.name());
        }
        int pointBits = context.constellation().bits();
        boolean own = settings.get(POINTS) == Points.OWN;
        int bits = ActivationPatterns.bits(tx, active) + pointBits * (own ? active : 1);
        int limit = Math.min(Alphabet.MAX_BITS_PER_STREAM, ActivationPatterns.MAX_TABLE_BITS + (own ? 0 : pointBits));
        if (bits > limit) {
            return Support.no(
                            "would carry " + bits + " bits in each use with " + active + " of " + tx
                                    + " antennas active, and the limit is " + limit,
                            "Use fewer active antennas, a lower tx or a smaller modulation.")
                    .about(ACTIVE.name());
        }
        return active == tx
                ? Support.doubtful(
                                "carries no spatial bits, since all " + tx + " antennas are always active",
                                "Set active below tx.")
                        .about(ACTIVE.name())
                : Support.yes();
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        int active = settings.get(ACTIVE);
        Alphabet alphabet = settings.get(POINTS) == Points.OWN
                ? ActivationPatterns.withOwnPoints(1, tx, active, context.constellation())
                : ActivationPatterns.withOnePoint(1, tx, active, context.constellation());
        return () -> alphabet;
    }
}
