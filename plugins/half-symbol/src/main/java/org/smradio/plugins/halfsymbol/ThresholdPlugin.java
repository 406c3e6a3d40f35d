package org.smradio.plugins.halfsymbol;

import java.util.Locale;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;

/** The receiver {@code threshold}. */
@Component(service = ReceiverPlugin.class)
public final class ThresholdPlugin extends PairReceiverPlugin {
    private static final Param<Double> DELTA = Param.number("delta")
            .unlessGiven("the ratio furthest from every noiseless pair: 2.3 for qpsk")
            .range(1, 1e12)
            .help("An antenna with this many times the power of any other is taken to carry both uses of a pair.");

    @Override
    public Description describe() {
        return Description.of(
                "threshold", "For half-symbol with sm: ZF, then the antennas by their power, then the points.", DELTA);
    }

    @Override
    public Settings complete(Link link, Settings settings) {
        return 2 * link.alphabet().bitsPerUse() > PairAlphabet.MAX_BITS
                ? settings
                : settings.withDefault(DELTA, Magnitudes.of(link).bestDelta());
    }

    @Override
    public Support supports(Link link, Settings settings) {
        if (!isPlainSm(link.alphabet())) {
            return Support.no(
                    "needs plain spatial modulation, with one active antenna in each use",
                    "Use the precoder sm, or the receiver pair-ml.");
        }
        Support support = supportsPairs(link).and(supportsRank(link, Support.Verdict.IMPOSSIBLE));
        if (support.verdict() != Support.Verdict.FINE) {
            return support;
        }
        double splitRatio = Magnitudes.of(link).splitRatio();
        if (settings.get(DELTA) > splitRatio) {
            return support;
        }
        return Support.doubtful(
                        String.format(
                                Locale.ROOT,
                                "has an error floor: delta is %.4g, and the points' own powers have a ratio of %.4g",
                                settings.get(DELTA),
                                splitRatio),
                        "Raise delta above that ratio, or leave it out.")
                .about(DELTA.name());
    }

    private static boolean isPlainSm(Alphabet alphabet) {
        ComplexTable spatial = alphabet.spatial();
        return spatial.rows() == alphabet.antennas()
                && alphabet.streams() == 1
                && IntStream.range(0, spatial.rows())
                        .allMatch(vector -> Math.abs(spatial.re(vector, vector) - 1) < 1e-6
                                && Math.abs(spatial.energy(vector) - 1) < 1e-6);
    }

    @Override
    public Receiver create(Link link, Settings settings) {
        return new Threshold(link, settings.get(DELTA));
    }
}
