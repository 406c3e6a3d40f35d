package org.smradio.dsp.detection;

import org.smradio.api.Param;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;

/**
 * Runs expectation propagation (EP) on any {@link Model} of a link. A slot is one stream in one channel use, and its site is
 * a Gaussian approximation of its discrete prior. Each iteration computes a linear estimate under the sites, and divides a
 * slot's own site out to get its cavity distribution. It then finds the exact posterior over the alphabet, and updates the
 * site so that site times cavity has the mean and covariance of that posterior.
 *
 * <p>The decisions are the most likely bits of the last iteration. An iteration that has converged to a wrong block is
 * overconfident, so the LLRs come from a weighted mean of the probabilities of all iterations, each corrected by
 * {@link HeavyTails}. {@link LlrCorrections} has the parameters of both steps.
 *
 * <p>A-priori LLRs give the first sites, which makes the first iteration MMSE-PIC, and weight the labels in every posterior.
 */
public final class ExpectationPropagation implements SisoReceiver {
    /** The sites and cavities of one kind of link. */
    public interface Model {
        /**
         * Takes a batch, and finds the first cavities.
         *
         * @param priors a-priori LLRs, which stay valid until the next start; null if there are none
         */
        void start(Observation observation, LlrBatch priors);

        /** Updates the sites by moment matching, damped by the given factor, and computes the new cavities. */
        void refine(float share);

        /** Computes every extrinsic LLR under the present cavities. */
        void weigh(LlrBatch llrs);

        /** Writes the effective number of slots that interfere with a slot, for each lane. It is at least 1. */
        void countInterferers(float[] counts);

        /** Writes a scalar precision for each cavity, {@code [use][stream][lane]}. Only the ratios of these values matter. */
        void findPrecisions(float[] precisions);

        /**
         * Writes the normalised residuals, {@code [use][stream][lane]}: the squared distance from each cavity's mean to the
         * alphabet, divided by its expected value. Each is averaged over the slots whose errors tend to occur together.
         */
        void findResiduals(float[] residuals);

        /** Whether the first update of the sites is damped like the later ones. */
        default boolean dampsFirstMove() {
            return false;
        }
    }

    private final Model model;
    private final int rounds;
    private final float damping;
    private final float memory;
    private final LlrMixture mixture;
    private final HeavyTails tails;
    private final LlrBatch lastLlrs;

    /** @param damping the weight of a new site against the old one */
    public ExpectationPropagation(Link link, Model model, int rounds, double damping, LlrCorrections corrections) {
        this.model = model;
        this.rounds = rounds;
        this.damping = (float) damping;
        memory = (float) Math.pow(corrections.firstWeight(), 1.0 / Math.max(rounds - 1, 1));
        lastLlrs = link.newLlrs();
        mixture = new LlrMixture(lastLlrs.length());
        tails = new HeavyTails(link, corrections);
    }

    /** The parameter for the number of iterations, without a default. */
    public static Param<Integer> iterations() {
        return Param.integer("iterations")
                .range(1, 100)
                .help("Number of EP iterations. The time is proportional to it.");
    }

    /** The parameter for the damping factor, without a default. */
    public static Param<Double> damping() {
        return Param.number("damping")
                .range(0.05, 1)
                .help("Weight of an iteration's new estimate against the old one. 1 means no damping.");
    }

    @Override
    public void weigh(Observation observation, LlrBatch llrs) {
        weigh(observation, null, llrs);
    }

    @Override
    public void weigh(Observation observation, LlrBatch priors, LlrBatch extrinsic) {
        model.start(observation, priors);
        if (rounds == 1) {
            model.weigh(extrinsic);
            return;
        }
        tails.start(model);
        if (memory == 0) {
            refineToTheEnd();
            model.weigh(extrinsic);
            tails.soften(model, extrinsic);
            return;
        }
        model.weigh(extrinsic);
        mixture.start(extrinsic);
        for (int round = 1; round < rounds; round++) {
            refine(round);
            model.weigh(extrinsic);
            tails.soften(model, extrinsic);
            mixture.add(extrinsic, memory);
        }
        mixture.write(extrinsic);
    }

    @Override
    public void detect(Observation observation, LabelBatch decided) {
        model.start(observation, null);
        refineToTheEnd();
        model.weigh(lastLlrs);
        Labels.fromSigns(lastLlrs, decided);
    }

    private void refineToTheEnd() {
        for (int round = 1; round < rounds; round++) {
            refine(round);
        }
    }

    private void refine(int round) {
        model.refine(round > 1 || model.dampsFirstMove() ? damping : 1);
    }
}
