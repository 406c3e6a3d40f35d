package org.smradio.plugins.halfsymbol;

import java.util.List;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Link;

/**
 * The magnitudes that decide where the threshold δ may lie.
 *
 * @param weakest of a point
 * @param strongest of a point
 * @param weakestSum of a + e^{jα}·b, for points a and b
 */
record Magnitudes(double weakest, double strongest, double weakestSum) {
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
                    weakestSum = Math.min(weakestSum, a.plus(rotation.times(b)).power());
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
