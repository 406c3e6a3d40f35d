package org.smradio.plugins.lpsm;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** The precoder {@code lpsm}: spatial vector p is e^{jp(2πt/tx + α)}/√tx on antenna t (Tables II and IV). */
@Component
public final class LpsmPlugin implements PrecoderPlugin {
    private static final Param<Double> ALPHA = Param.number("alpha")
            .unlessGiven("the smallest angle between points of equal magnitude, divided by tx")
            .range(-2 * Math.PI, 2 * Math.PI)
            .unit("rad")
            .help("Phase step from one spatial vector to the next, so that every antenna carries spatial bits.");

    /** Points are stored in single precision. */
    private static final double TOLERANCE = 1e-5;

    @Override
    public Description describe() {
        return Description.of(
                "lpsm", "Low-PAPR SM: all antennas send, and their phases carry the spatial bits.", ALPHA);
    }

    @Override
    public Settings complete(PrecoderContext context, Settings settings) {
        return settings.withDefault(
                ALPHA,
                leastPhaseStep(context.constellation()) / context.antennas().tx());
    }

    private static double leastPhaseStep(Constellation constellation) {
        double least = 2 * Math.PI;
        for (int i = 0; i < constellation.size(); i++) {
            for (int j = 0; j < i; j++) {
                Complex first = constellation.points().get(0, i);
                Complex second = constellation.points().get(0, j);
                if (Math.abs(first.power() - second.power()) < TOLERANCE) {
                    least = Math.min(
                            least, Math.abs(first.times(second.conjugate()).phase()));
                }
            }
        }
        return least;
    }

    @Override
    public Support supports(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        if (Integer.bitCount(tx) == 1) {
            return Support.yes();
        }
        int below = Integer.highestOneBit(tx);
        return Support.no(
                        "needs a power of two of transmit antennas, but tx is %d".formatted(tx),
                        "Set tx to %d or %d, or use glpsm with spatial_bits.".formatted(below, 2 * below))
                .about("tx");
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        int tx = context.antennas().tx();
        double alpha = settings.get(ALPHA);
        ComplexTable spatial = new ComplexTable(
                tx, tx, (vector, antenna) -> Complex.polar(1, vector * (2 * Math.PI * antenna / tx + alpha)));
        Alphabet alphabet = new Alphabet(1, spatial, context.constellation());
        return () -> alphabet;
    }
}
