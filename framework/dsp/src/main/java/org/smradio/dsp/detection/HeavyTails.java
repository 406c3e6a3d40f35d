package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.dsp.kernels.Kernels;

/**
 * Corrects LLRs for what a Gaussian cavity leaves out. A share γ of its precision has come since the first round, by
 * taking other slots as nearly known. Their errors are rare and large, so that share is in doubt:
 *
 * <ul>
 *   <li>The cavity's error follows Student's t. Its ν is the real dimensions of the slots that interfere, over γ.
 *   <li>Where the cavities nearby lie further from the alphabet than they claim, its variance is s times as large.
 * </ul>
 *
 * <p>An LLR of magnitude L then becomes ν·ln(1 + L/(ν·s)). Without interference γ is 0, and nothing changes.
 */
final class HeavyTails {

    private final float weight;
    private final float varianceCheck;
    private final int bits;
    private final int dimensions;

    /** 1/(ν·γ), for each lane. */
    private final float[] tails = new float[LANES];

    /** {@code [slot][lane]}. */
    private final float[] firstPrecisions;

    private final float[] precisions;
    private final float[] residuals;

    HeavyTails(Link link, LlrCorrections corrections) {
        weight = (float) corrections.tailWeight();
        varianceCheck = (float) corrections.varianceCheck();
        bits = link.alphabet().bitsPerStream();
        dimensions = 2 * link.alphabet().width();
        firstPrecisions = new float[link.uses() * link.alphabet().streams() * LANES];
        precisions = new float[firstPrecisions.length];
        residuals = new float[firstPrecisions.length];
    }

    /** Takes the first iteration, which assumes nothing about the other slots. */
    void start(ExpectationPropagation.Model model) {
        model.findPrecisions(firstPrecisions);
        model.countInterferers(tails);
        for (int lane = 0; lane < LANES; lane++) {
            tails[lane] = weight / (dimensions * tails[lane]);
        }
    }

    /** Corrects the LLRs of a later round. */
    void soften(ExpectationPropagation.Model model, LlrBatch llrs) {
        model.findPrecisions(precisions);
        model.findResiduals(residuals);
        Kernels.MOMENT.soften(firstPrecisions, precisions, residuals, tails, varianceCheck, llrs.values(), bits);
    }
}
