package org.smradio.host.reports.figure;

/**
 * One point of a curve.
 *
 * @param low with {@code high}, its 95 % interval; both equal {@code y} where it has none
 * @param upperBound no error was counted, and the true rate is below {@code y}
 * @param gapBefore nothing was measured between the sample before and this one, so no line joins them
 */
public record Sample(double x, double y, double low, double high, boolean upperBound, boolean gapBefore) {
    public static Sample estimate(double x, double y, double low, double high) {
        return new Sample(x, y, low, high, false, false);
    }

    public static Sample exact(double x, double y) {
        return estimate(x, y, y, y);
    }

    public static Sample atMost(double x, double y) {
        return new Sample(x, y, y, y, true, false);
    }

    public Sample withGapBefore() {
        return new Sample(x, y, low, high, upperBound, true);
    }

    public Sample movedTo(double otherX) {
        return new Sample(otherX, y, low, high, upperBound, gapBefore);
    }

    public boolean hasInterval() {
        return high > low;
    }
}
