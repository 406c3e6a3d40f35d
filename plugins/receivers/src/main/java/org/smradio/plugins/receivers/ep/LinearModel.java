package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.BandedEqualizer;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.detection.ExpectationPropagation;

/** Expectation propagation for y = H·x + n. Its first cavities are those of mmse. */
public final class LinearModel implements ExpectationPropagation.Model {
    private final boolean textbook;
    private final float leastNoiseShare;
    private final GaussianStage stage;
    private final Sites sites;
    private final Cavities cavities;
    private final Posteriors posteriors;
    private final InterfererCount interferers;
    private final NormalizedResiduals residuals;
    private final float[] gains = new float[LANES];
    private final float[] noise = new float[LANES];
    private boolean hasMoments;

    /** @param burstReach the uses on each side that an error burst tends to cover, where multipath couples them */
    public LinearModel(Link link, EpVariant variant, int burstReach) {
        textbook = variant == EpVariant.TEXTBOOK;
        Slots slots = Slots.of(link);
        boolean banded = link.observation() instanceof BandedView;
        boolean singular = banded ? BandedEqualizer.isSingular(link) : link.rank() < slots.antennas();
        leastNoiseShare = Cholesky.leastNoiseShare(singular);
        stage = banded ? new BandedStage(link, slots) : new CellStage(link, slots);
        sites = new Sites(link, slots);
        cavities = new Cavities(slots);
        posteriors = new Posteriors(link, slots);
        interferers = new InterfererCount(slots.width());
        residuals = new NormalizedResiduals(slots, link.observation() instanceof PerUseView ? 0 : burstReach);
    }

    @Override
    public boolean dampsFirstMove() {
        return textbook;
    }

    @Override
    public void start(Observation observation, LlrBatch priors) {
        stage.load(observation, gains);
        for (int lane = 0; lane < LANES; lane++) {
            noise[lane] = Math.max(observation.noiseVariance()[lane], leastNoiseShare * gains[lane]);
        }
        sites.reset(noise, gains);
        posteriors.setPriors(priors);
        if (priors != null) {
            sites.startFrom(priors, noise);
        }
        findCavities();
    }

    @Override
    public void refine(float share) {
        findMoments();
        if (textbook) {
            sites.updateNaturalParameters(cavities, posteriors, noise, share);
        } else {
            sites.update(cavities, posteriors, noise, share);
        }
        findCavities();
    }

    private void findCavities() {
        cavities.find(stage, sites, noise);
        posteriors.load(cavities);
        hasMoments = false;
    }

    private void findMoments() {
        if (!hasMoments) {
            posteriors.findMoments();
            hasMoments = true;
        }
    }

    @Override
    public void countInterferers(float[] counts) {
        stage.addTo(interferers);
        interferers.finish(counts);
    }

    @Override
    public void findPrecisions(float[] precisions) {
        cavities.findMeanPrecisions(precisions);
    }

    @Override
    public void findResiduals(float[] out) {
        findMoments();
        residuals.find(cavities, posteriors, out);
    }

    @Override
    public void weigh(LlrBatch llrs) {
        posteriors.writeLlrs(llrs);
    }
}
