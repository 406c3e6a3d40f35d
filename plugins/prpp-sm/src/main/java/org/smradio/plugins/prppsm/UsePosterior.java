package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LlrBatch;

/**
 * The exact posterior of one use in one lane. Its antenna decides both which entry of x holds its point, and through
 * which channel its sample u is received, so one sum over the labels couples the three.
 */
final class UsePosterior {
    /** Labels that cost this much more than the best one count as impossible when the sites are matched. */
    private static final double NEGLIGIBLE = 30;

    private final PhaseMatrix phases;
    private final Constellation constellation;
    private final int bits;
    private final double[] costs;

    /** For each antenna: the precision and the mean of u, and the variance that y alone leaves it. */
    private final double[] precisions;

    private final double[] samplesRe;
    private final double[] samplesIm;
    private final double[] noises;

    private final ScalarSites.Moments point = new ScalarSites.Moments();
    private final ScalarSites.Moments sample = new ScalarSites.Moments();
    private final double[] probabilities;
    private double least;

    /** Null if there are none. */
    private LlrBatch priors;

    /** Of the use that was loaded: the a-priori LLR of each bit, and the a-priori cost of each label. */
    private final double[] priorLlrs;

    private final double[] priorCosts;

    UsePosterior(Alphabet alphabet, PhaseMatrix phases) {
        this.phases = phases;
        constellation = alphabet.constellation();
        bits = alphabet.bitsPerStream();
        costs = new double[1 << bits];
        probabilities = new double[costs.length];
        priorLlrs = new double[bits];
        priorCosts = new double[costs.length];
        precisions = new double[alphabet.antennas()];
        samplesRe = new double[precisions.length];
        samplesIm = new double[precisions.length];
        noises = new double[precisions.length];
    }

    void setPriors(LlrBatch priors) {
        this.priors = priors;
        Arrays.fill(priorLlrs, 0);
        Arrays.fill(priorCosts, 0);
    }

    private void loadPriors(int at) {
        for (int bit = bits - 1, labels = 1; bit >= 0; bit--, labels *= 2) {
            priorLlrs[bit] = priors.values()[at + bit * LANES];
            for (int label = 0; label < labels; label++) {
                priorCosts[labels + label] = priorCosts[label] + priorLlrs[bit];
            }
        }
    }

    /** Finds the cost of every label, with u integrated out under its cavity. */
    void load(PhaseModel.Group group, int use, int lane) {
        ComplexTable table = constellation.points();
        int turn = constellation.turn(group.firstUse() + use);
        if (priors != null) {
            loadPriors((group.firstUse() + use) * bits * LANES + lane);
        }
        least = Double.POSITIVE_INFINITY;
        for (int antenna = 0, label = 0; antenna < precisions.length; antenna++) {
            double base = observe(group, use, lane, antenna);
            int at = phases.column(use, antenna) * LANES + lane;
            double precision = group.points().precisions[at];
            double etaRe = group.points().etaRe[at];
            double etaIm = group.points().etaIm[at];
            for (int p = 0; p < table.columns(); p++, label++) {
                double re = table.re(turn, p);
                double im = table.im(turn, p);
                costs[label] = priorCosts[label]
                        + base
                        + re * (precision * re - 2 * etaRe)
                        + im * (precision * im - 2 * etaIm);
                least = Math.min(least, costs[label]);
            }
        }
    }

    /** Finds the posterior of u for one antenna, and returns that antenna's cost. */
    private double observe(PhaseModel.Group group, int use, int lane, int antenna) {
        ComplexBatch outputs = group.filter().outputs;
        int from = outputs.offset(use, antenna) + lane;
        int at = use * LANES + lane;
        double gain = group.filter().gains[from];
        double precision = group.samples().precisions[at] + gain;
        double re = group.samples().etaRe[at] + outputs.re()[from];
        double im = group.samples().etaIm[at] + outputs.im()[from];
        precisions[antenna] = precision;
        samplesRe[antenna] = re / precision;
        samplesIm[antenna] = im / precision;
        noises[antenna] = 1 / (gain + PhaseModel.MIN_GAIN);
        return Math.log(precision) - (re * re + im * im) / precision;
    }

    /** Hands the moments of the use that was loaded to its sites. */
    void findMoments(PhaseModel.Group group, int use, int lane) {
        findProbabilities(NEGLIGIBLE);
        ComplexTable table = constellation.points();
        int turn = constellation.turn(group.firstUse() + use);
        double noise = 0;
        sample.clear();
        for (int antenna = 0, label = 0; antenna < precisions.length; antenna++) {
            double probability = 0;
            for (int p = 0; p < table.columns(); p++, label++) {
                point.add(probabilities[label], table.re(turn, p), table.im(turn, p), 0);
                probability += probabilities[label];
            }
            sample.add(probability, samplesRe[antenna], samplesIm[antenna], 1 / precisions[antenna]);
            noise += probability * noises[antenna];
            if (phases.width() > 1 || antenna == precisions.length - 1) {
                group.points().setPosterior(phases.column(use, antenna) * LANES + lane, point, 0);
                point.clear();
            }
        }
        group.samples().setPosterior(use * LANES + lane, sample, noise);
    }

    private void findProbabilities(double widestGap) {
        double total = 0;
        for (int label = 0; label < costs.length; label++) {
            probabilities[label] = costs[label] - least > widestGap ? 0 : Math.exp(least - costs[label]);
            total += probabilities[label];
        }
        for (int label = 0; label < costs.length; label++) {
            probabilities[label] /= total;
        }
    }

    /** Writes the extrinsic LLRs of the use that was loaded, a batch's lanes apart. No a-posteriori LLR is beyond ±69. */
    void writeLlrs(float[] llrs, int at) {
        findProbabilities(3 * NEGLIGIBLE);
        for (int bit = 0; bit < bits; bit++) {
            double zeros = 1e-30;
            double ones = 1e-30;
            for (int label = 0; label < probabilities.length; label++) {
                int value = label >> (bits - 1 - bit) & 1;
                zeros += (1 - value) * probabilities[label];
                ones += value * probabilities[label];
            }
            double llr = Math.log(zeros / ones) - priorLlrs[bit];
            llrs[at + bit * LANES] = Double.isNaN(llr) ? 0 : (float) llr;
        }
    }
}
