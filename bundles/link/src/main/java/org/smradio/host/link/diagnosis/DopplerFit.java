package org.smradio.host.link.diagnosis;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.smradio.host.modem.Variation.Lag;

/**
 * Fits the Doppler spread f to the channel's decorrelation D over the lag τ. With a share a of the power scattered, and
 * the rest in a line of sight, Jakes' model gives D = a·(1 − J₀(2πfτ)). No room keeps to the ripple of J₀,
 * so it is cut off at its first zero.
 *
 * <p>Slow fading shows only the product a·f². All of the power is then taken to be scattered, so a line of sight makes the
 * result too low until the curve bends within a frame.
 */
final class DopplerFit {
    private static final double LEAST_HZ = 0.05;
    private static final double HZ_STEP = 1.02;

    /** A K-factor of 20 dB. */
    private static final double LEAST_SCATTERED = 0.01;

    private static final double SCATTERED_STEP = 1.04;

    /** Lags that differ by less than one part in this many are one point. */
    private static final double LAG_RESOLUTION = 50;

    /**
     * Beyond this decorrelation, a channel with few paths stays more alike by chance than the model says. The header's
     * lags get twice as much, since no shorter ones can stand in for them.
     */
    private static final double SATURATED = 0.15;

    private static final double FIRST_ZERO_OF_J0 = 2.405;

    /** The deviation of a point from the curve, relative to its value. */
    private static final double SHAPE_ERROR = 0.05;

    /** The header's lags scatter more, since each compares only one port. */
    private static final double HEADER_ERROR = 0.3;

    /** The deviation of the noise in a point from the noise that the receiver measured, relative to that. */
    private static final double NOISE_ERROR = 0.5;

    private final Map<Long, Lag> sums = new TreeMap<>();

    /** @param noise the decorrelation that noise caused, which has been taken off */
    private record Point(double seconds, boolean betweenPilots, double value, double noise, double deviation) {}

    void add(Lag lag) {
        long key = 2 * Math.round(LAG_RESOLUTION * Math.log(lag.seconds())) + (lag.betweenPilots() ? 1 : 0);
        sums.merge(
                key,
                lag,
                (a, b) -> new Lag(
                        a.seconds(),
                        a.betweenPilots(),
                        a.distance() + b.distance(),
                        a.energy() + b.energy(),
                        a.values() + b.values()));
    }

    /**
     * In Hz; NaN without a measurement.
     *
     * @param phaseVariance of phase noise within a pilot, which adds to every lag
     */
    double solve(double phaseVariance) {
        List<Point> points = sums.values().stream()
                .filter(lag -> lag.energy() > lag.values())
                .map(lag -> point(lag, phaseVariance))
                .toList();
        if (points.isEmpty()) {
            return Double.NaN;
        }
        double offsetDeviation =
                2 * phaseVariance + NOISE_ERROR * points.get(points.size() - 1).noise();
        double[] bessel = new double[points.size()];
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double hz = LEAST_HZ; 2 * Math.PI * hz * points.get(0).seconds() < FIRST_ZERO_OF_J0; hz *= HZ_STEP) {
            for (int i = 0; i < bessel.length; i++) {
                bessel[i] = besselJ0(2 * Math.PI * hz * points.get(i).seconds());
            }
            for (double scattered = 1; scattered > LEAST_SCATTERED; scattered /= SCATTERED_STEP) {
                // The last term prefers little line of sight.
                double cost = misfit(points, bessel, scattered, offsetDeviation) - 2 * Math.log(scattered);
                if (cost < least) {
                    least = cost;
                    best = hz;
                }
            }
        }
        return best == LEAST_HZ ? 0 : best;
    }

    private static Point point(Lag lag, double phaseVariance) {
        double signal = lag.energy() - lag.values();
        double noise = lag.values() / signal;
        double value = Math.min(saturation(lag.betweenPilots()), lag.distance() / signal - noise);
        double deviation = lag.betweenPilots()
                ? Math.hypot(SHAPE_ERROR * value, 3 * noise / Math.sqrt(lag.values()))
                : Math.hypot(HEADER_ERROR * value, NOISE_ERROR * noise);
        return new Point(lag.seconds(), lag.betweenPilots(), value, noise, Math.hypot(deviation, phaseVariance));
    }

    private static double saturation(boolean betweenPilots) {
        return betweenPilots ? SATURATED : 2 * SATURATED;
    }

    /** χ², after the best offset that the pilots' lags share. */
    private static double misfit(List<Point> points, double[] bessel, double scattered, double offsetDeviation) {
        double squares = 0;
        double moment = 0;
        double weights = 1 / (offsetDeviation * offsetDeviation);
        for (int i = 0; i < bessel.length; i++) {
            Point point = points.get(i);
            double error = point.value() - Math.min(saturation(point.betweenPilots()), scattered * (1 - bessel[i]));
            double weight = 1 / (point.deviation() * point.deviation());
            squares += weight * error * error;
            moment += point.betweenPilots() ? weight * error : 0;
            weights += point.betweenPilots() ? weight : 0;
        }
        return squares - moment * moment / weights;
    }

    /** By its power series up to its first zero, and 0 beyond. */
    private static double besselJ0(double x) {
        double sum = 0;
        double term = 1;
        for (int k = 1; x < FIRST_ZERO_OF_J0 && k < 10; k++) {
            sum += term;
            term *= -x * x / (4 * k * k);
        }
        return sum;
    }
}
