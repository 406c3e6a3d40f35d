package org.smradio.host.phy.impairments;

import java.util.Arrays;

/** Sines and cosines that are identical on every machine. {@link StrictMath} gives that too, but allocates on JDK 25. */
public final class Sine {
    /** Taylor's series up to x²¹ is exact to rounding within a quarter turn. Entry k is 1/((2k + 2)(2k + 3)). */
    private static final double[] RATIOS = new double[10];

    static {
        Arrays.setAll(RATIOS, k -> 1.0 / ((2 * k + 2) * (2 * k + 3)));
    }

    private Sine() {}

    public static double sin(double radians) {
        return ofTurns(radians / (2 * Math.PI));
    }

    public static double cos(double radians) {
        return ofTurns(0.25 - Math.abs(radians) / (2 * Math.PI));
    }

    private static double ofTurns(double turns) {
        double halves = Math.rint(2 * turns);
        double x = 2 * Math.PI * (turns - halves / 2);
        double series = 1;
        for (int k = RATIOS.length - 1; k >= 0; k--) {
            series = 1 - x * x * RATIOS[k] * series;
        }
        return ((long) halves & 1) == 0 ? x * series : -x * series;
    }
}
