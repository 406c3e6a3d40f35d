package org.smradio.host.papers.claims;

import java.util.List;
import java.util.Optional;

/**
 * A paper's counts of operations, to be shown beside measured time: as a table, and as two plots if a scheme has
 * several sizes.
 *
 * @param size what varies, as a heading: "Subcarriers M"
 * @param operations what the formulas count, as a heading: "Complex multiplications per block"
 */
public record Complexity(String size, String operations, List<Cost> costs) {
    /**
     * One scheme at one size.
     *
     * @param formula as text, or the number of its equation
     * @param count the formula's value; NaN where the paper gives none
     * @param curve the curve that times it; empty where it is too large to run
     */
    public record Cost(String scheme, String formula, double size, double count, Optional<String> curve) {
        public static Cost timed(String scheme, String formula, double size, double count, String curve) {
            return new Cost(scheme, formula, size, count, Optional.of(curve));
        }

        public static Cost untimed(String scheme, String formula, double size, double count) {
            return new Cost(scheme, formula, size, count, Optional.empty());
        }
    }
}
