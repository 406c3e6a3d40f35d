package org.smradio.host.experiment.theory;

/**
 * The power gain that a symbol meets, after combining: a constant, or a weighted sum of independent exponential
 * variables.
 */
@FunctionalInterface
interface Gain {
    Gain FIXED = s -> Math.exp(-s);

    /** The mean of e^(−s·gain). */
    double laplace(double s);

    /** One Rayleigh branch for each mean power. */
    static Gain rayleigh(double... powers) {
        return s -> {
            double product = 1;
            for (double power : powers) {
                product *= 1 + s * power;
            }
            return 1 / product;
        };
    }

    /** The sum of this many independent copies, as after maximum-ratio combining. */
    default Gain branches(int count) {
        return s -> Math.pow(laplace(s), count);
    }

    default Gain times(double power) {
        return s -> laplace(s * power);
    }
}
