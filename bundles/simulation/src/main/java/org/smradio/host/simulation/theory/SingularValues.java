package org.smradio.host.simulation.theory;

import java.util.stream.Stream;
import org.smradio.api.signal.Complex;

/** Singular values by the one-sided Jacobi method, since EJML has no complex SVD. */
public final class SingularValues {
    private static final int MOST_SWEEPS = 30;
    private static final double ORTHOGONAL = 1e-20;

    private SingularValues() {}

    /** Of the matrix with these columns, rising. It rotates them until they are orthogonal. */
    public static double[] of(Complex[][] columns) {
        boolean turned = true;
        for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
            turned = false;
            for (int i = 0; i < columns.length; i++) {
                for (int j = 0; j < i; j++) {
                    turned |= rotate(columns[i], columns[j]);
                }
            }
        }
        return Stream.of(columns)
                .mapToDouble(column -> Math.sqrt(inner(column, column).re()))
                .sorted()
                .toArray();
    }

    private static boolean rotate(Complex[] a, Complex[] b) {
        double aPower = inner(a, a).re();
        double bPower = inner(b, b).re();
        Complex cross = inner(a, b);
        if (cross.power() <= ORTHOGONAL * aPower * bPower) {
            return false;
        }
        Complex inPhase = Complex.polar(1, -cross.phase());
        double angle = Math.atan2(2 * Math.sqrt(cross.power()), aPower - bPower) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = 0; i < a.length; i++) {
            Complex other = b[i].times(inPhase);
            b[i] = other.times(cos).minus(a[i].times(sin));
            a[i] = a[i].times(cos).plus(other.times(sin));
        }
        return true;
    }

    static Complex inner(Complex[] a, Complex[] b) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < a.length; i++) {
            sum = sum.plus(a[i].conjugate().times(b[i]));
        }
        return sum;
    }
}
