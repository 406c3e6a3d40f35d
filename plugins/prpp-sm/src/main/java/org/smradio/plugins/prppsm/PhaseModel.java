package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.Observation;
import org.smradio.dsp.detection.ExpectationPropagation;
import org.smradio.dsp.detection.LlrCorrections;

/**
 * Expectation propagation for y = D·A·P·A·x + n. The sparse vector x and the samples u = P·x each have sites. A {@link
 * SpreadingConstraint} joins them across the uses, and a {@link UsePosterior} within each use.
 */
final class PhaseModel implements ExpectationPropagation.Model {
    /** A floor for the SNR, in place of zero. */
    static final double MIN_GAIN = 1e-6;

    /** The noise floor relative to the mean gain. Less noise would be lost in single-precision rounding. */
    private static final float MIN_NOISE_SHARE = 1e-5f;

    private static final float FADED_SHARE = 1f / 8;

    /** The p uses that are precoded together. The filter is divided by N0. */
    record Group(int firstUse, MatchedFilter filter, ScalarSites points, ScalarSites samples) {}

    private final int size;
    private final int antennas;
    private final int bits;
    private final Group[] groups;
    private final SpreadingConstraint constraint;
    private final UsePosterior posterior;
    private final float[] scales = new float[LANES];
    private boolean hasMoments;

    PhaseModel(Link link) {
        PhaseMatrix phases = PrppView.phasesOf(link);
        size = phases.size();
        antennas = link.antennas().tx();
        bits = link.alphabet().bitsPerUse();
        groups = new Group[link.uses() / size];
        Arrays.setAll(
                groups,
                i -> new Group(
                        i * size,
                        new MatchedFilter(size, antennas),
                        new ScalarSites(phases.entries().columns()),
                        new ScalarSites(size)));
        constraint = new SpreadingConstraint(phases);
        posterior = new UsePosterior(link.alphabet(), phases);
    }

    /** Starts with flat cavities for the points, and unit-energy ones for the samples. */
    @Override
    public void start(Observation observation, LlrBatch priors) {
        posterior.setPriors(priors);
        for (Group group : groups) {
            group.filter().load(((PrppView) observation).cells, group.firstUse());
            divideByNoise(group.filter(), observation.noiseVariance());
            group.points().reset(0);
            group.samples().reset(1);
        }
        hasMoments = false;
        refine(1);
    }

    private void divideByNoise(MatchedFilter filter, float[] noiseVariance) {
        float[] gains = filter.gains;
        Arrays.fill(scales, 0);
        for (int at = 0; at < gains.length; at++) {
            scales[at % LANES] += gains[at];
        }
        for (int lane = 0; lane < LANES; lane++) {
            scales[lane] = 1 / Math.max(noiseVariance[lane], MIN_NOISE_SHARE * scales[lane] * LANES / gains.length);
        }
        filter.scale(scales);
    }

    @Override
    public void refine(float share) {
        findMoments();
        for (Group group : groups) {
            group.points().poolVariances();
            group.points().match(share);
            group.samples().match(share);
            constraint.findCavities(group.points(), group.samples());
        }
        hasMoments = false;
    }

    private void findMoments() {
        if (hasMoments) {
            return;
        }
        for (Group group : groups) {
            for (int use = 0; use < size; use++) {
                for (int lane = 0; lane < LANES; lane++) {
                    posterior.load(group, use, lane);
                    posterior.findMoments(group, use, lane);
                }
            }
        }
        hasMoments = true;
    }

    /**
     * One wrong antenna spoils a whole sample. With a single antenna, the errors come from the samples in deep fades.
     */
    @Override
    public void countInterferers(float[] counts) {
        Arrays.fill(counts, antennas > 1 ? 1 : Math.max(1, FADED_SHARE * size));
    }

    /** All points of a group have one precision. */
    @Override
    public void findPrecisions(float[] precisions) {
        for (Group group : groups) {
            for (int lane = 0; lane < LANES; lane++) {
                fill(precisions, group, lane, group.points().precisions[lane]);
            }
        }
    }

    /** The precoder mixes a whole group, so its errors come together and it has one residual. */
    @Override
    public void findResiduals(float[] residuals) {
        findMoments();
        for (Group group : groups) {
            for (int lane = 0; lane < LANES; lane++) {
                fill(residuals, group, lane, group.points().residual(lane));
            }
        }
    }

    private void fill(float[] byUse, Group group, int lane, double value) {
        for (int use = 0; use < size; use++) {
            byUse[(group.firstUse() + use) * LANES + lane] = (float) value;
        }
    }

    @Override
    public void weigh(LlrBatch llrs) {
        for (Group group : groups) {
            for (int use = 0; use < size; use++) {
                for (int lane = 0; lane < LANES; lane++) {
                    posterior.load(group, use, lane);
                    posterior.writeLlrs(llrs.values(), (group.firstUse() + use) * bits * LANES + lane);
                }
            }
        }
    }

    /** The first rounds are unreliable while the antennas are uncertain, and the last is more reliable in a larger group. */
    static LlrCorrections fittedCorrections(Link link) {
        LlrCorrections usual = LlrCorrections.FITTED;
        double most = link.antennas().tx() > 1
                ? Math.pow(4.0 / PrppView.phasesOf(link).size(), 3)
                : 1;
        return new LlrCorrections(usual.tailWeight(), usual.varianceCheck(), Math.min(usual.firstWeight(), most));
    }
}
