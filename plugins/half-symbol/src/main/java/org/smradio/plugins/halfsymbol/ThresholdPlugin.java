package org.smradio.plugins.halfsymbol;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.ReceiverPlugin;

/** The receiver {@code threshold}. */
@Component(service = ReceiverPlugin.class)
public final class ThresholdPlugin extends PairReceiverPlugin {
    private static final Param<Double> DELTA = Param.number("delta")
            .unlessGiven("the ratio with the largest noise margin: 2.3 for qpsk")
            .range(1, 1e12)
            .help("Power ratio above which the strongest antenna is taken to carry both subcarriers of a pair.");

    @Override
    public Description describe() {
        return Description.of(
                "threshold",
                "For half-symbol with sm: equalises by ZF, finds the antennas by their power, and decides the points.",
                DELTA);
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
                                "has an error floor: delta is %.4g, but the powers of the constellation points differ by a factor of %.4g",
                                settings.get(DELTA),
                                splitRatio),
                        "Raise delta above that factor, or leave it out.")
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

    /**
     * The magnitudes that decide where the threshold δ may lie.
     *
     * @param weakest of a point
     * @param strongest of a point
     * @param weakestSum of a + e^{jα}·b, for points a and b
     */
    private record Magnitudes(double weakest, double strongest, double weakestSum) {
        /** Keeps δ finite if a point is 0. */
        private static final double LEAST = 1e-5;

        static Magnitudes of(Link link) {
            Constellation constellation = link.alphabet().constellation();
            Complex rotation = ((HalfSymbolView) link.observation()).rotation();
            double weakest = Double.POSITIVE_INFINITY;
            double strongest = 0;
            double weakestSum = Double.POSITIVE_INFINITY;
            for (int pair = 0; pair < constellation.points().rows(); pair++) {
                List<Complex> odd = PairAlphabet.points(constellation, 2 * pair + 1);
                for (Complex a : PairAlphabet.points(constellation, 2 * pair)) {
                    weakest = Math.min(weakest, a.power());
                    strongest = Math.max(strongest, a.power());
                    for (Complex b : odd) {
                        weakestSum =
                                Math.min(weakestSum, a.plus(rotation.times(b)).power());
                    }
                }
            }
            return new Magnitudes(Math.max(Math.sqrt(weakest), LEAST), Math.sqrt(strongest), Math.sqrt(weakestSum));
        }

        /** The largest ratio of powers when the uses of a pair are on different antennas. δ must exceed it. */
        double splitRatio() {
            return strongest * strongest / (weakest * weakest);
        }

        /**
         * The δ, to three decimals, whose border |x₀| = √δ·|x₁| is furthest from every noiseless pair. The nearest are
         * (weakestSum, 0) on one side and (strongest, weakest) on the other, so the border passes midway between them.
         */
        double bestDelta() {
            double root = (strongest + weakestSum) / weakest;
            return Math.round(root * root * 1e3) / 1e3;
        }
    }
}
