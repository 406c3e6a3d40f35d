package org.smradio.host.simulation.theory;

import org.smradio.api.signal.Complex;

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

    /** The energy of a Gaussian vector, as a sum of independent Rician branches with these scattered and direct powers. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Rician(double[] scattered, double[] direct) implements FadingGain {
        /** One branch for each eigenvector of the covariance C. It overwrites {@code columns}, which hold C + I. */
        static Rician of(Complex[][] columns, Complex[] mean) {
            // The rotations leave each column as an eigenvector times its eigenvalue, which is at least 1.
            SingularValues.of(columns);
            Rician gain = new Rician(new double[mean.length], new double[mean.length]);
            for (int i = 0; i < mean.length; i++) {
                double power = SingularValues.inner(columns[i], columns[i]).re();
                gain.scattered[i] = Math.max(0, Math.sqrt(power) - 1);
                gain.direct[i] = SingularValues.inner(columns[i], mean).power() / power;
            }
            return gain;
        }

        @Override
        public double laplace(double s) {
            return laplace(s, s);
        }

        /** With a separate argument for each part, which scales the two powers separately. */
        double laplace(double sScattered, double sDirect) {
            double product = 1;
            double exponent = 0;
            for (int i = 0; i < scattered.length; i++) {
                double spread = 1 + sScattered * scattered[i];
                product *= spread;
                exponent += sDirect * direct[i] / spread;
            }
            return Math.exp(-exponent) / product;
        }
    }

    /** The sum of this many independent copies, as after maximum-ratio combining. */
    default FadingGain branches(int count) {
        return s -> Math.pow(laplace(s), count);
    }

    default FadingGain times(double power) {
        return s -> laplace(s * power);
    }
}
