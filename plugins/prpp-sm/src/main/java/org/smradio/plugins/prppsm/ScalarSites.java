package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;

/**
 * Complex unknowns, each with a Gaussian site of the mean m and the variance C, and a cavity under which the value x
 * costs λ·|x|² − 2·Re(x*·η). {@code at} is an unknown's offset plus a lane.
 */
final class ScalarSites {
    /** Keeps the matrix of a {@link SpreadingConstraint} within single precision. */
    private static final double MIN_VARIANCE = 1e-6;

    /** The share of its cavity's variance that is added to a site, for the same reason. */
    private static final double CAVITY_FLOOR = 1e-3;

    /** The smallest ratio of a cavity's precision to its site's; less is rounding noise. */
    private static final double MIN_SHARE = 1e-6;

    /** Caps a site's variance. A bimodal posterior is wider than its cavity, which would need a negative variance. */
    private static final double MAX_VARIANCE_RATIO = 30;

    final ComplexBatch means;
    final float[] variances;
    final double[] precisions;
    final double[] etaRe;
    final double[] etaIm;

    /** The posteriors' means and variances, and the variances given each unknown's own observation alone. */
    private final double[] posteriorsRe;

    private final double[] posteriorsIm;
    private final double[] posteriorVariances;
    private final double[] noises;

    ScalarSites(int count) {
        means = new ComplexBatch(count, 1);
        variances = new float[means.re().length];
        precisions = new double[variances.length];
        etaRe = new double[variances.length];
        etaIm = new double[variances.length];
        posteriorsRe = new double[variances.length];
        posteriorsIm = new double[variances.length];
        posteriorVariances = new double[variances.length];
        noises = new double[variances.length];
    }

    /** Forgets the sites, and centres every cavity on 0. */
    void reset(double precision) {
        means.clear();
        Arrays.fill(variances, 0);
        Arrays.fill(precisions, precision);
        Arrays.fill(etaRe, 0);
        Arrays.fill(etaIm, 0);
    }

    /**
     * Finds the cavity of an unknown whose Gaussian posterior has the mean m + C·slope and the variance C −
     * C²·curvature.
     */
    void setCavity(int at, double curvature, double slopeRe, double slopeIm) {
        double gain = 1 / Math.max(1 - variances[at] * curvature, MIN_SHARE);
        precisions[at] = gain * curvature;
        etaRe[at] = gain * (curvature * means.re()[at] + slopeRe);
        etaIm[at] = gain * (curvature * means.im()[at] + slopeIm);
    }

    /** @param noise the variance given the unknown's own observation alone; 0 for a point of the alphabet */
    void setPosterior(int at, Moments posterior, double noise) {
        posteriorsRe[at] = posterior.re;
        posteriorsIm[at] = posterior.im;
        posteriorVariances[at] = posterior.variance();
        noises[at] = noise;
    }

    /** The posterior's mean of λ·|x − η/λ|², over all unknowns of a lane. It is 1 on average if the cavities are right. */
    double residual(int lane) {
        double sum = 0;
        for (int at = lane; at < posteriorVariances.length; at += LANES) {
            double re = etaRe[at] - precisions[at] * posteriorsRe[at];
            double im = etaIm[at] - precisions[at] * posteriorsIm[at];
            sum += (re * re + im * im) / precisions[at] + precisions[at] * posteriorVariances[at];
        }
        return sum * LANES / posteriorVariances.length;
    }

    /** Gives all posteriors of a lane their mean variance. Under cavities of one precision, the sites then share one. */
    void poolVariances() {
        for (int lane = 0; lane < LANES; lane++) {
            double sum = 0;
            for (int at = lane; at < posteriorVariances.length; at += LANES) {
                sum += posteriorVariances[at];
            }
            for (int at = lane; at < posteriorVariances.length; at += LANES) {
                posteriorVariances[at] = sum * LANES / posteriorVariances.length;
            }
        }
    }

    /**
     * Moment matching, damped by {@code share}. Where a site would be too wide, only part of the cavity is divided out.
     */
    void match(double share) {
        for (int at = 0; at < variances.length; at++) {
            double precision = precisions[at];
            double most = 1 / posteriorVariances[at] - 1 / (MAX_VARIANCE_RATIO * (posteriorVariances[at] + noises[at]));
            double variance = 1 / (1 / posteriorVariances[at] - Math.min(precision, most));
            double step = most < precision ? variance * most / precision : variance;
            double re = posteriorsRe[at] - step * (etaRe[at] - precision * posteriorsRe[at]);
            double im = posteriorsIm[at] - step * (etaIm[at] - precision * posteriorsIm[at]);
            means.set(at, share * re + (1 - share) * means.re()[at], share * im + (1 - share) * means.im()[at]);
            variance += MIN_VARIANCE + CAVITY_FLOOR / (precision + 1);
            variances[at] = (float) (share * variance + (1 - share) * variances[at]);
        }
    }

    /** The mean and variance of a complex value, summed over cases whose probabilities add up to 1 or less; the rest is 0. */
    static final class Moments {
        /** Above the rounding of the sums. */
        private static final double MIN_VARIANCE = 1e-12;

        private double re;
        private double im;
        private double power;

        void clear() {
            re = 0;
            im = 0;
            power = 0;
        }

        void add(double probability, double meanRe, double meanIm, double variance) {
            re += probability * meanRe;
            im += probability * meanIm;
            power += probability * (meanRe * meanRe + meanIm * meanIm + variance);
        }

        double variance() {
            return Math.max(power - re * re - im * im, MIN_VARIANCE);
        }
    }
}
