package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;

/** Expectation propagation for y = H·x + n. Its first cavities are those of mmse. */
final class LinearModel implements ExpectationPropagation.Model {
    /** Of the mean diagonal entry of HᴴH. Less noise would drown in that matrix's rounding in single precision. */
    private static final float LEAST_NOISE_SHARE = 1e-6f;

    private static final float LEAST_NOISE_SHARE_IF_SINGULAR = 2e-5f;

    private final float leastNoiseShare;
    private final GaussianStage stage;
    private final Sites sites;
    private final Cavities cavities;
    private final Posteriors posteriors;
    private final float[] gains = new float[LANES];
    private final float[] noise = new float[LANES];

    LinearModel(Link link) {
        Slots slots = Slots.of(link);
        boolean banded = link.observation() instanceof BandedView;
        boolean singular = banded ? BandedEqualizer.isSingular(link) : link.rank() < slots.antennas();
        leastNoiseShare = singular ? LEAST_NOISE_SHARE_IF_SINGULAR : LEAST_NOISE_SHARE;
        stage = banded ? new BandedStage(link, slots) : new CellStage(link, slots);
        sites = new Sites(slots);
        cavities = new Cavities(slots);
        posteriors = new Posteriors(link, slots);
    }

    @Override
    public void start(Observation observation) {
        stage.load(observation, gains);
        for (int lane = 0; lane < LANES; lane++) {
            noise[lane] = Math.max(observation.noiseVariance()[lane], leastNoiseShare * gains[lane]);
        }
        sites.reset(noise, gains);
        findCavities();
    }

    @Override
    public void refine(float share) {
        posteriors.findMoments();
        sites.update(cavities, posteriors, noise, share);
        findCavities();
    }

    private void findCavities() {
        cavities.find(stage, sites, noise);
        posteriors.load(cavities);
    }

    @Override
    public void weigh(LlrBatch llrs) {
        posteriors.weigh(llrs);
    }
}
