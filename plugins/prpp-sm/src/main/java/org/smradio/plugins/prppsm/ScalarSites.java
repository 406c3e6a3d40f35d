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
    private static final double LEAST_VARIANCE = 1e-6;

    /** Of its cavity's variance, which a site gains for the same reason. */
    private static final double CAVITY_FLOOR = 1e-3;

    /** Of a site's precision that its cavity can have; less is rounding noise. */
    private static final double LEAST_SHARE = 1e-6;

    /** A posterior that is torn between two values is wider than its cavity, and no site can do that. */
    private static final double WIDEST = 30;

    private final ComplexBatch means;
    private final float[] variances;
    private final double[] precisions;
    private final double[] pullsRe;
    private final double[] pullsIm;

    /** Of the posteriors: the means, the variances, and the variances that each unknown's own evidence leaves. */
    private final double[] posteriorsRe;

    private final double[] posteriorsIm;
    private final double[] spreads;
    private final double[] noises;

    ScalarSites(int count) {
        means = new ComplexBatch(count, 1);
        variances = new float[means.re().length];
        precisions = new double[variances.length];
        pullsRe = new double[variances.length];
        pullsIm = new double[variances.length];
        posteriorsRe = new double[variances.length];
        posteriorsIm = new double[variances.length];
        spreads = new double[variances.length];
        noises = new double[variances.length];
    }

    ComplexBatch means() {
        return means;
    }

    float[] variances() {
        return variances;
    }

    double precision(int at) {
        return precisions[at];
    }

    double pullRe(int at) {
        return pullsRe[at];
    }

    double pullIm(int at) {
        return pullsIm[at];
    }

    /** Forgets the sites, and centres every cavity on 0. */
    void reset(double precision) {
        means.clear();
        Arrays.fill(variances, 0);
        Arrays.fill(precisions, precision);
        Arrays.fill(pullsRe, 0);
        Arrays.fill(pullsIm, 0);
    }

    /** Finds the cavity of an unknown whose Gaussian posterior has the mean m + C·slope and the variance C − C²·curve. */
    void setCavity(int at, double curve, double slopeRe, double slopeIm) {
        double gain = 1 / Math.max(1 - variances[at] * curve, LEAST_SHARE);
        precisions[at] = gain * curve;
        pullsRe[at] = gain * (curve * means.re()[at] + slopeRe);
        pullsIm[at] = gain * (curve * means.im()[at] + slopeIm);
    }

    /** @param noise the variance that the unknown's own evidence leaves; 0 for a point of the alphabet */
    void setPosterior(int at, Moments posterior, double noise) {
        posteriorsRe[at] = posterior.re();
        posteriorsIm[at] = posterior.im();
        spreads[at] = posterior.variance();
        noises[at] = noise;
    }

    /** The posterior's mean of λ·|x − η/λ|², over all unknowns of a lane. It is 1 on average if the cavities are right. */
    double residual(int lane) {
        double sum = 0;
        for (int at = lane; at < spreads.length; at += LANES) {
            double re = pullsRe[at] - precisions[at] * posteriorsRe[at];
            double im = pullsIm[at] - precisions[at] * posteriorsIm[at];
            sum += (re * re + im * im) / precisions[at] + precisions[at] * spreads[at];
        }
        return sum * LANES / spreads.length;
    }

    /** Gives all posteriors of a lane their mean variance. Under cavities of one precision, the sites then share one. */
    void poolVariances() {
        for (int lane = 0; lane < LANES; lane++) {
            double sum = 0;
            for (int at = lane; at < spreads.length; at += LANES) {
                sum += spreads[at];
            }
            for (int at = lane; at < spreads.length; at += LANES) {
                spreads[at] = sum * LANES / spreads.length;
            }
        }
    }

    /**
     * Moves each site towards the one that, times its cavity, has the posterior's moments. Where that would be too
     * wide, only part of the cavity is taken out of the posterior.
     */
    void match(double share) {
        for (int at = 0; at < variances.length; at++) {
            double precision = precisions[at];
            double most = 1 / spreads[at] - 1 / (WIDEST * (spreads[at] + noises[at]));
            double variance = 1 / (1 / spreads[at] - Math.min(precision, most));
            double step = most < precision ? variance * most / precision : variance;
            double re = posteriorsRe[at] - step * (pullsRe[at] - precision * posteriorsRe[at]);
            double im = posteriorsIm[at] - step * (pullsIm[at] - precision * posteriorsIm[at]);
            means.set(at, share * re + (1 - share) * means.re()[at], share * im + (1 - share) * means.im()[at]);
            variance += LEAST_VARIANCE + CAVITY_FLOOR / (precision + 1);
            variances[at] = (float) (share * variance + (1 - share) * variances[at]);
        }
    }
}
