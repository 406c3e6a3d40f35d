package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.kernels.SoftKernels.SURE;
import static org.smradio.dsp.kernels.SoftKernels.roughExp;
import static org.smradio.dsp.kernels.SoftKernels.roughLog;

import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.kernels.Kernels;

/**
 * Corrects the LLRs of successive cancellation for error propagation. A slot is one stream in one channel use.
 *
 * <p>Soft cancellation treats the variance of a cancelled slot as Gaussian noise. In fact that slot is either right, or
 * wrong by about the alphabet's minimum distance d. If it is wrong, which has the probability p, the noise is s = 1 + d²·INR
 * times as large, whereas the LLR L assumed the factor g = 1 + p·d²·INR. Under this mixture of two Gaussians, an estimate
 * that lies on a point has an LLR of at most ln(1 + √s·(1 − p)/p) + |L|·g/s. {@link #limit} applies this bound, and keeps
 * the signs.
 *
 * <p>The bound is too high for an estimate that a wrong cancellation has moved away from its point. A receiver that has this
 * distance can compute the mixture's posterior instead, with {@link #start}, {@link #add} and {@link #finish}.
 */
public final class ErrorPropagation {
    private final int bits;

    /** d²: the mean over the labels of the squared distance to the nearest label that differs in one bit. */
    private final float squaredDistance;

    /** For each bit of the slot being mixed: |L|, and its error probability under the component being added. */
    private final float[] magnitudes;

    private final float[] errors;

    /** For each bit, the sum over the components of weight times error probability. */
    private final float[] errorSums;

    private float weightSum;
    private float misfit;

    /** The probability of the slot's likeliest label if all cancellations were right. */
    private float likeliest;

    public ErrorPropagation(Alphabet alphabet) {
        bits = alphabet.bitsPerStream();
        magnitudes = new float[bits];
        errors = new float[bits];
        errorSums = new float[bits];
        int labels = 1 << bits;
        // A sample of the labels is enough for a large alphabet; an odd stride reaches every point and vector.
        int stride = labels / 256 | 1;
        squaredDistance = (float) IntStream.range(0, Math.min(labels, 256))
                .map(i -> i * stride % labels)
                .mapToDouble(label -> IntStream.range(0, bits)
                        .mapToDouble(bit -> squaredDistance(alphabet, label, label ^ (1 << bit)))
                        .min()
                        .orElse(0))
                .average()
                .orElseThrow();
    }

    private static double squaredDistance(Alphabet alphabet, int a, int b) {
        return IntStream.range(0, alphabet.width())
                .mapToDouble(antenna -> entry(alphabet, a, antenna)
                        .minus(entry(alphabet, b, antenna))
                        .power())
                .sum();
    }

    private static Complex entry(Alphabet alphabet, int label, int antenna) {
        Constellation points = alphabet.constellation();
        return alphabet.spatial()
                .get(label / points.size(), antenna)
                .times(points.points().get(0, label % points.size()));
    }

    /**
     * Limits the LLRs of one slot, given the error probability of a slot that was cancelled from it. An error of unit energy
     * in that slot would cause the interference-to-noise ratio gain·scales[lane]·Σₖ energies[k][lane], over {@code count}
     * groups of lanes from {@code at} on.
     */
    public void limit(
            LlrBatch llrs, int slot, int cancelled, float[] energies, int at, int count, float[] scales, float gain) {
        int run = bits * LANES;
        Kernels.SOFT.limit(
                llrs.values(), slot * run, cancelled * run, bits, energies, at, count, scales, gain * squaredDistance);
    }

    /**
     * Starts the mixture for one slot in one lane with the component that its LLRs assumed, which has the weight 1.
     *
     * @param slotMisfit the squared distance from the estimate to the likeliest label, over the assumed noise variance
     */
    public void start(LlrBatch llrs, int lane, int slot, float slotMisfit) {
        misfit = slotMisfit;
        weightSum = 1;
        likeliest = 1;
        for (int bit = 0; bit < bits; bit++) {
            magnitudes[bit] = Math.abs(llrs.values()[(slot * bits + bit) * LANES + lane]);
            errorSums[bit] = errorProbability(magnitudes[bit]);
            likeliest *= 1 - errorSums[bit];
        }
    }

    /**
     * Adds the component in which one cancelled slot is wrong. By Bayes' rule its weight is the odds of that, times the
     * ratio of the estimate's densities. With r = g/s, a component's density is r·exp(−r·misfit) for the likeliest label;
     * divided by that label's probability in the component, it is the sum over all labels.
     *
     * @param inr the interference-to-noise ratio that an error of unit energy in the cancelled slot would cause
     */
    public void add(LlrBatch llrs, int lane, int cancelled, float inr) {
        float odds = oddsOfError(llrs, lane, cancelled);
        float growth = squaredDistance * inr;
        addComponent(odds, (1 + odds + growth * odds) / ((1 + odds) * (1 + growth)));
    }

    /** As {@link #add}, for an INR over the noise that the LLRs assumed. That noise includes the share p of the error. */
    public void addOverAssumedNoise(LlrBatch llrs, int lane, int cancelled, float inr) {
        float odds = oddsOfError(llrs, lane, cancelled);
        addComponent(odds, (1 + odds) / (1 + odds + squaredDistance * inr));
    }

    /** That any bit of the slot is wrong: Π(1 + exp(−|L|)) − 1. */
    private float oddsOfError(LlrBatch llrs, int lane, int slot) {
        float[] values = llrs.values();
        float odds = 0;
        for (int bit = 0, at = slot * bits * LANES + lane; bit < bits; bit++, at += LANES) {
            odds += roughExp(-atMostSure(Math.abs(values[at]))) * (1 + odds);
        }
        return odds;
    }

    private void addComponent(float odds, float shrink) {
        float likeliestIfWrong = 1;
        for (int bit = 0; bit < bits; bit++) {
            errors[bit] = errorProbability(shrink * magnitudes[bit]);
            likeliestIfWrong *= 1 - errors[bit];
        }
        float weight = odds * roughExp(atMostSure(misfit * (1 - shrink))) * shrink * likeliest / likeliestIfWrong;
        weightSum += weight;
        for (int bit = 0; bit < bits; bit++) {
            errorSums[bit] += weight * errors[bit];
        }
    }

    /** Lowers the slot's LLRs to those of the mixture. They keep their signs. */
    public void finish(LlrBatch llrs, int lane, int slot) {
        for (int bit = 0, at = slot * bits * LANES + lane; bit < bits; bit++, at += LANES) {
            float odds = weightSum / errorSums[bit] - 1;
            float mixed = roughLog(odds);
            if (odds > 1 && mixed < magnitudes[bit]) {
                llrs.values()[at] = Math.copySign(mixed, llrs.values()[at]);
            }
        }
    }

    private static float errorProbability(float magnitude) {
        return 1 / (1 + roughExp(atMostSure(magnitude)));
    }

    private static float atMostSure(float magnitude) {
        return Math.min(magnitude, SURE);
    }
}
