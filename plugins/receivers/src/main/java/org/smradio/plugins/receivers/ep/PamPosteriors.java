package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.dsp.detection.LogSumExp;
import org.smradio.dsp.detection.Priors;

/** The exact posterior over the levels of one part, in-phase or quadrature, of every slot. */
final class PamPosteriors {
    private static final float[] ZEROS = new float[LANES];

    private final Pam pam;
    private final int slots;
    private final int labelBits;

    /** Where this part's first unknown is, and the floats from one slot's to the next. */
    private final int first;

    private final int step;

    /** {@code [level][slot][lane]}: of the cavities and the priors together, and of the priors alone. */
    private final float[] costs;

    private final float[] priorCosts;

    /** {@code [value of a bit][slot][lane]}. */
    private final float[] bitCosts;

    private boolean hasPriors;

    PamPosteriors(Link link, List<Pam> parts, int part) {
        pam = parts.get(part);
        slots = link.uses() * link.alphabet().streams();
        labelBits = link.alphabet().bitsPerStream();
        first = part * LANES;
        step = parts.size() * LANES;
        costs = new LlrBatch(pam.levels.length * slots).values();
        priorCosts = new float[costs.length];
        bitCosts = new float[2 * slots * LANES];
    }

    /** @param priors null if there are none */
    void setPriors(LlrBatch priors) {
        hasPriors = priors != null;
        if (!hasPriors) {
            return;
        }
        Arrays.fill(priorCosts, 0);
        for (int level = 0; level < pam.levels.length; level++) {
            for (int i = 0; i < pam.bits.length; i++) {
                if (pam.bit(level, i) == 1) {
                    Priors.add(
                            priors.values(),
                            pam.bits[i] * LANES,
                            labelBits * LANES,
                            priorCosts,
                            level * slots * LANES,
                            LANES,
                            slots);
                }
            }
        }
    }

    void load(RealGaussians cavities) {
        QuadratureKernels.INSTANCE.listCosts(pam.levels, cavities, first, step, costs);
        if (hasPriors) {
            Priors.add(priorCosts, 0, LANES, costs, 0, LANES, costs.length / LANES);
        }
    }

    /** Writes this part's entries, at the offsets of the cavities. */
    void findMoments(float[] means, float[] variances) {
        QuadratureKernels.INSTANCE.findMoments(pam.levels, costs, means, variances, first, step);
    }

    /** Writes the a-posteriori LLRs of this part's bits. */
    void writeLlrs(LlrBatch llrs) {
        int run = slots * LANES;
        for (int i = 0; i < pam.bits.length; i++) {
            int firstWithOne = 1 << (pam.bits.length - 1 - i);
            for (int level = 0; level < pam.levels.length; level++) {
                int to = pam.bit(level, i) * run;
                if (level == 0 || level == firstWithOne) {
                    System.arraycopy(costs, level * run, bitCosts, to, run);
                } else {
                    LogSumExp.accumulate(costs, level * run, LANES, ZEROS, 0, bitCosts, to, LANES, slots);
                }
            }
            LogSumExp.toLlrs(bitCosts, slots, llrs.values(), pam.bits[i] * LANES, labelBits * LANES);
        }
    }
}
