package org.smradio.host.simulation.theory;

/**
 * The distribution of the power gain after combining, as its Laplace transform (the MGF at −s). The gain is a constant,
 * or a weighted sum of independent exponential variables.
 */
@FunctionalInterface
interface FadingGain {
    FadingGain FIXED = s -> Math.exp(-s);

    /** The mean of e^(−s·gain). */
    double laplace(double s);

    /** One Rayleigh branch for each mean power. */
    static FadingGain rayleigh(double... powers) {
        return s -> {
            double product = 1;
            for (double power : powers) {
                product *= 1 + s * power;
            }
            return 1 / product;
        };
    }

    /** Independent Rician branches, each with the power of its scattered part and of its line of sight. */
    static FadingGain rician(double[] scattered, double[] direct) {
        return s -> {
            double product = 1;
            double exponent = 0;
            for (int i = 0; i < scattered.length; i++) {
                double spread = 1 + s * scattered[i];
                product *= spread;
                exponent += s * direct[i] / spread;
            }
            return Math.exp(-exponent) / product;
        };
    }

    /** The sum of this many independent copies, as after maximum-ratio combining. */
    default FadingGain branches(int count) {
        return s -> Math.pow(laplace(s), count);
    }

    default FadingGain times(double power) {
        return s -> laplace(s * power);
    }
}
