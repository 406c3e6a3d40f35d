package org.smradio.plugins.codes;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Code;

/**
 * Scales overconfident LLRs down, which unmodelled interference causes. Viterbi is the same at
 * any scale, but BCJR would take them for hard decisions, and feed its errors back as certain.
 *
 * <p>Let a codeword cost the sum of |L| over the bits that it contradicts. If α·L is calibrated, the word that was sent
 * costs Σ |L|/(1 + e^(α·|L|)) on average, and the most likely word costs no more than that one. So a most likely word that
 * costs far more than α = 1 predicts proves the LLRs overconfident, and its cost gives the maximum-likelihood α.
 */
final class LlrCalibration {
    /** A calibrated cost has a variance of less than four times its mean, so this is three standard deviations or more. */
    private static final float MARGIN_PER_ROOT = 6;

    /** For words with few doubtful bits: a calibrated LLR of this size is wrong with a probability of 6e-6. */
    private static final float MARGIN = 12;

    /** α is bisected between 2⁻³² and 1, to within 5 %. */
    private static final float FIRST_OCTAVES = 16;

    private static final int BISECTIONS = 9;

    private final Code viterbi;
    private final BitBatch information;
    private final BitBatch likeliest;
    private final float[] costs = new float[LANES];
    private final float[] magnitudes;
    private final float[] scaled;
    private int overconfident;

    /** @param viterbi decodes to the most likely word */
    LlrCalibration(Code viterbi) {
        this.viterbi = viterbi;
        information = new BitBatch(viterbi.informationBits());
        likeliest = new BitBatch(viterbi.codedBits());
        magnitudes = new float[viterbi.codedBits()];
        scaled = new float[likeliest.bits().length];
    }

    /** The LLRs, with those of the given lanes scaled if they are overconfident. They are valid until the next call. */
    float[] apply(LlrBatch llrs, int lanes) {
        viterbi.decode(llrs, information);
        viterbi.encode(information, likeliest);
        System.arraycopy(llrs.values(), 0, scaled, 0, scaled.length);
        Arrays.fill(costs, 0);
        overconfident = 0;
        byte[] bits = likeliest.bits();
        for (int i = 0; i < scaled.length; i++) {
            costs[i & (LANES - 1)] += (Math.abs(scaled[i]) - scaled[i] * (1 - 2 * bits[i])) / 2;
        }
        for (int lane = 0; lane < LANES; lane++) {
            if ((lanes & (1 << lane)) != 0 && costs[lane] > MARGIN) {
                scaleLane(lane);
            }
        }
        return scaled;
    }

    /** The mask of the lanes that the last call scaled. */
    int overconfident() {
        return overconfident;
    }

    private void scaleLane(int lane) {
        for (int bit = 0; bit < magnitudes.length; bit++) {
            magnitudes[bit] = Math.abs(scaled[bit * LANES + lane]);
        }
        float predicted = meanCost(1);
        if (costs[lane] <= predicted + MARGIN_PER_ROOT * Math.sqrt(predicted) + MARGIN) {
            return;
        }
        overconfident |= 1 << lane;
        float octaves = FIRST_OCTAVES;
        for (int step = 1; step <= BISECTIONS; step++) {
            boolean tooLarge = meanCost(scaleOf(octaves)) < costs[lane];
            octaves += (tooLarge ? FIRST_OCTAVES : -FIRST_OCTAVES) / (1 << step);
        }
        float scale = scaleOf(octaves);
        for (int at = lane; at < scaled.length; at += LANES) {
            scaled[at] *= scale;
        }
    }

    private static float scaleOf(float octaves) {
        return (float) Math.pow(2, -octaves);
    }

    private float meanCost(float scale) {
        float sum = 0;
        for (float magnitude : magnitudes) {
            sum += magnitude * errorProbability(magnitude * scale);
        }
        return sum;
    }

    /** 1/(1 + e^|L|), with eˣ as (1 + x/64)⁶⁴. That errs upwards, and so towards leaving the LLRs alone. */
    static float errorProbability(float magnitude) {
        float odds = 1 + magnitude / 64;
        for (int squaring = 0; squaring < 6; squaring++) {
            odds *= odds;
        }
        return 1 / (1 + odds);
    }
}
