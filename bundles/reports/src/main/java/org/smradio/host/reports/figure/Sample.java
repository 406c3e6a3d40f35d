package org.smradio.host.reports.figure;

/**
 * One point of a curve.
 *
 * @param low with {@code high}, its 95 % interval; both equal {@code y} where it has none
 * @param upperBound no error was counted, and the true rate is below {@code y}
 */
public record Sample(double x, double y, double low, double high, boolean upperBound) {
    public static Sample estimate(double x, double y, double low, double high) {
        return new Sample(x, y, low, high, false);
    }

    public static Sample exact(double x, double y) {
        return estimate(x, y, y, y);
    }

    public static Sample atMost(double x, double y) {
        return new Sample(x, y, y, y, true);
    }

    public boolean hasInterval() {
        return high > low;
    }
}
