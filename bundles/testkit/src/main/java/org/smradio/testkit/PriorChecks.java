package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SisoReceiver;
import org.smradio.api.view.Observation;
import org.smradio.host.simulation.engine.LinkSimulator;

/**
 * Gives a {@link SisoReceiver} priors that leave no interference, or none from outside one label. There the exact LLRs are
 * a short sum, which any sound approximation comes close to.
 */
final class PriorChecks {
    /** The root-mean-square error that is allowed, as a share of the exact LLRs. It leaves room for max-log and damping. */
    private static final double TOLERANCE = 0.3;

    /** LLRs are compared up to this magnitude, since a list detector may clip them. */
    private static final double CLIP = 8;

    private static final float NOISY = 1;
    private static final int MAX_SUMMED_BITS = 8;

    /** Of random priors, which are then of about the size of the LLRs. */
    private static final float PRIOR_VARIANCE = 8;

    private final Link link;
    private final SisoReceiver receiver;
    private final Observation observation;
    private final LabelBatch sent;
    private final BruteForce exact;
    private final int firstLane;
    private final int endLane;

    /** For a link that {@link BruteForce#serves}. */
    PriorChecks(LinkSimulator simulator) {
        link = simulator.rx().link();
        receiver = (SisoReceiver) simulator.rx().receiver();
        observation = simulator.observe(LANES, NOISY);
        sent = simulator.tx().labels();
        exact = new BruteForce(link, observation, sent);
        firstLane = simulator.firstLane();
        endLane = LANES - simulator.rx().modulator().waveform().lookAhead();
    }

    /** Priors in which each lane depends only on the number of its block. */
    static LlrBatch randomPriors(Link link, long firstBlock) {
        LlrBatch priors = link.newLlrs();
        ComplexBatch noise = new ComplexBatch(priors.length(), 1);
        Inputs.gaussian(Inputs.from(firstBlock), noise, 2 * PRIOR_VARIANCE);
        System.arraycopy(noise.re(), 0, priors.values(), 0, noise.re().length);
        return priors;
    }

    void run() {
        require(
                errorWithPerfectPriors(),
                "the matched-filter bound when every prior is right and certain",
                "Cancel what the priors say of all other bits, and subtract each bit's own prior from its LLR. A"
                        + " positive prior means 0.");
        if (link.alphabet().bitsPerStream() <= MAX_SUMMED_BITS) {
            require(
                    errorWithOneLabelInDoubt(),
                    "the sum over a label's values when only that label's priors are uncertain",
                    "Add the priors of a label's other bits to the cost of each of its values, as"
                            + " org.smradio.dsp.detection.Priors does.");
        }
    }

    private static void require(double error, String reference, String fix) {
        Violation.unless(
                error <= TOLERANCE,
                "has extrinsic LLRs that are %d %% off %s".formatted(Math.round(100 * error), reference),
                fix);
    }

    double errorWithPerfectPriors() {
        LlrBatch priors = perfectPriors();
        LlrBatch got = link.newLlrs();
        receiver.weigh(observation, priors, got);
        Deviation deviation = new Deviation();
        for (int bit = 0; bit < got.length(); bit++) {
            deviation.add(got, bit, exact.extrinsic(bit, 1, priors));
        }
        return deviation.share();
    }

    double errorWithOneLabelInDoubt() {
        int bits = link.alphabet().bitsPerStream();
        LlrBatch random = randomPriors(link, 0);
        LlrBatch got = link.newLlrs();
        Deviation deviation = new Deviation();
        for (int first = 0; first < got.length(); first += bits * (1 + got.length() / bits / LANES)) {
            LlrBatch priors = perfectPriors();
            System.arraycopy(random.values(), first * LANES, priors.values(), first * LANES, bits * LANES);
            receiver.weigh(observation, priors, got);
            deviation.add(got, first, exact.extrinsic(first, bits, priors));
        }
        return deviation.share();
    }

    private LlrBatch perfectPriors() {
        LlrBatch priors = link.newLlrs();
        int bits = link.alphabet().bitsPerStream();
        for (int bit = 0; bit < priors.length(); bit++) {
            for (int lane = 0; lane < LANES; lane++) {
                int value = sent.labels()[bit / bits * LANES + lane] >> (bits - 1 - bit % bits) & 1;
                priors.values()[bit * LANES + lane] = SisoReceiver.MAX_PRIOR * (1 - 2 * value);
            }
        }
        return priors;
    }

    private final class Deviation {
        private double errors;
        private double energy;

        void add(LlrBatch got, int firstBit, double[][] expected) {
            for (int bit = 0; bit < expected.length; bit++) {
                for (int lane = firstLane; lane < endLane; lane++) {
                    double right = clip(expected[bit][lane]);
                    errors += Math.pow(clip(got.values()[(firstBit + bit) * LANES + lane]) - right, 2);
                    energy += right * right;
                }
            }
        }

        double share() {
            return Math.sqrt(errors / energy);
        }
    }

    private static double clip(double llr) {
        return Math.max(-CLIP, Math.min(llr, CLIP));
    }
}
