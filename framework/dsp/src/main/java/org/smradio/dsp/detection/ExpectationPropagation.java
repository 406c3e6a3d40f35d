package org.smradio.dsp.detection;

import org.smradio.api.Param;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;

/**
 * The iteration of expectation propagation, for any {@link Model} of a link. Each round makes a linear estimate under Gaussian stand-ins for the alphabet, the sites. It takes a
 * slot's own site out of that, which leaves its cavity; finds the exact posterior over the alphabet under the cavity;
 * and moves the site so that site times cavity has that posterior's mean and covariance.
 *
 * <p>Decisions are the last round's most likely bits. A round that has settled on a wrong block is sure of it, so the
 * LLRs come from a mean of all rounds' probabilities, in which the earlier, more careful ones count less. Each
 * round's are first given {@link HeavyTails}. {@link LlrCorrections} sets both.
 *
 * <p>A-priori LLRs give the first sites, so that the first round is MMSE-PIC, and weight the labels in every posterior.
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

        /** Moves the sites this share of the way to those that match the posteriors, and finds new cavities. */
        void refine(float share);

        /** Computes every extrinsic LLR under the present cavities. */
        void weigh(LlrBatch llrs);

        /** Writes, for each lane, among how many other slots a slot's interference is in effect divided: 1 or more. */
        void countInterferers(float[] counts);

        /** Writes the size of each present cavity's precision, {@code [use][stream][lane]}, in any one unit. */
        void findPrecisions(float[] precisions);

        /**
         * Writes the squared distance from the present cavities to the alphabet, over what their precisions predict,
         * {@code [use][stream][lane]}. Each is a mean over the slots that tend to go wrong together.
         */
        void findResiduals(float[] residuals);

        /** Whether the first move of the sites is damped like the others. Otherwise it is whole. */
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

    /** @param damping the share of the way that the sites move */
    public ExpectationPropagation(Link link, Model model, int rounds, double damping, LlrCorrections corrections) {
        this.model = model;
        this.rounds = rounds;
        this.damping = (float) damping;
        memory = (float) Math.pow(corrections.firstWeight(), 1.0 / Math.max(rounds - 1, 1));
        lastLlrs = link.newLlrs();
        mixture = new LlrMixture(lastLlrs.length());
        tails = new HeavyTails(link, corrections);
    }

    /** The parameter for the rounds, still without a default. */
    public static Param<Integer> iterations() {
        return Param.integer("iterations")
                .range(1, 100)
                .help("Rounds of linear estimate and posterior. The time grows in proportion.");
    }

    /** The parameter for the damping, still without a default. */
    public static Param<Double> damping() {
        return Param.number("damping")
                .range(0.05, 1)
                .help("The weight of a round's new estimate against the old one; 1 is no damping.");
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
