package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.detection.ExpectationPropagation;
import org.smradio.dsp.detection.Priors;

/**
 * Expectation propagation on the real-valued form of y = H·x + n, for independent uses whose streams each send
 * rectangular QAM from one antenna. The in-phase and quadrature parts are unknowns with sites of their own, so one that
 * is certain is cancelled even while the other is in doubt. Unknowns are laid out as {@code [use][stream][part][lane]}.
 *
 * <p>Sites are damped in their natural parameters, from the first move on.
 */
public final class QuadratureModel implements ExpectationPropagation.Model {
    private static final QuadratureKernels KERNELS = QuadratureKernels.INSTANCE;

    private final int uses;
    private final int streams;
    private final int parts;

    /** The unknowns of one use. */
    private final int size;

    private final boolean textbook;
    private final float leastNoiseShare;
    private final float[] energies;
    private final PamPosteriors[] posteriors;

    /** HᴴH for each use, and Hᴴy of the use in hand. */
    private final ComplexBatch grams;

    private final ComplexBatch matched;

    /** {@code [use][unknown][unknown, then y][lane]}: the real-valued form of 2·Hᴴ·[H y]/N0. */
    private final float[] systems;

    private final float[] work;
    private final RealGaussians sites;
    private final RealGaussians cavities;

    /** The moments of the posteriors, and what is added to each variance to keep its site within single precision. */
    private final float[] means;

    private final float[] variances;
    private final float[] floors;

    private final InterfererCount interferers = new InterfererCount(1);
    private final float[] scales = new float[LANES];
    private LlrBatch priors;
    private boolean hasMoments;

    /** For a link that it {@link #fits}. */
    public QuadratureModel(Link link, EpVariant variant) {
        List<Pam> pams = Pam.split(link.alphabet());
        uses = link.uses();
        streams = link.alphabet().streams();
        parts = pams.size();
        size = streams * parts;
        textbook = variant == EpVariant.TEXTBOOK;
        leastNoiseShare = Cholesky.leastNoiseShare(link.rank() < streams);
        energies = new float[parts];
        posteriors = new PamPosteriors[parts];
        for (int part = 0; part < parts; part++) {
            energies[part] = pams.get(part).energy();
            posteriors[part] = new PamPosteriors(link, pams, part);
        }
        grams = new ComplexBatch(uses, streams, streams);
        matched = new ComplexBatch(1, streams);
        systems = new LlrBatch(uses * size * (size + 1)).values();
        work = new float[QuadratureKernels.workLength(size)];
        sites = new RealGaussians(uses * size);
        cavities = new RealGaussians(uses * size);
        means = new float[sites.precisions.length];
        variances = new float[means.length];
        floors = new float[means.length];
    }

    public static boolean fits(Link link) {
        return link.observation() instanceof PerUseView
                && !Pam.split(link.alphabet()).isEmpty();
    }

    @Override
    public void start(Observation observation, LlrBatch givenPriors) {
        priors = givenPriors;
        for (int use = 0; use < uses; use++) {
            load((PerUseView) observation, use);
        }
        for (PamPosteriors posterior : posteriors) {
            posterior.setPriors(priors);
        }
        Arrays.fill(sites.naturalMeans, 0);
        for (int unknown = 0; unknown < uses * size; unknown++) {
            Arrays.fill(sites.precisions, unknown * LANES, (unknown + 1) * LANES, 1 / energies[unknown % parts]);
        }
        if (priors != null) {
            // Under flat cavities the posteriors are the priors.
            Arrays.fill(cavities.precisions, 0);
            Arrays.fill(cavities.naturalMeans, 0);
            loadPosteriors();
            findMoments();
            KERNELS.match(cavities, means, variances, floors, 0, 0, 1, sites);
        }
        findCavities();
    }

    private void load(PerUseView view, int use) {
        Matrices.normalEquations(view.channel(), view.received(), use, grams, use, matched, 0);
        Matrices.mirror(grams, use);
        Arrays.fill(scales, 0);
        GaussianStage.addMeanDiagonal(grams, use, 1, scales);
        float energy = 1f / size;
        int first = use * size * LANES;
        for (int lane = 0; lane < LANES; lane++) {
            float gain = scales[lane];
            scales[lane] = 2 / Math.max(view.noiseVariance()[lane], leastNoiseShare * gain);
            floors[first + lane] =
                    Sites.NOISE_FLOOR / Math.max(scales[lane] * gain, size) + Sites.ROUNDING_FLOOR * energy;
        }
        for (int unknown = 1; unknown < size; unknown++) {
            System.arraycopy(floors, first, floors, first + unknown * LANES, LANES);
        }
        int row = (size + 1) * LANES;
        int at = use * size * row;
        KERNELS.scatter(matched.re(), 0, streams, scales, 1, systems, at + size * LANES, parts * row);
        if (parts > 1) {
            KERNELS.scatter(matched.im(), 0, streams, scales, 1, systems, at + row + size * LANES, parts * row);
        }
        // An entry g of HᴴH becomes the block [Re g, −Im g; Im g, Re g].
        for (int stream = 0; stream < streams; stream++, at += parts * row) {
            int from = grams.offset(use, stream);
            KERNELS.scatter(grams.re(), from, streams, scales, 1, systems, at, parts * LANES);
            if (parts > 1) {
                KERNELS.scatter(grams.im(), from, streams, scales, -1, systems, at + LANES, parts * LANES);
                KERNELS.scatter(grams.im(), from, streams, scales, 1, systems, at + row, parts * LANES);
                KERNELS.scatter(grams.re(), from, streams, scales, 1, systems, at + row + LANES, parts * LANES);
            }
        }
    }

    @Override
    public boolean dampsFirstMove() {
        return true;
    }

    @Override
    public void refine(float share) {
        findMoments();
        float margin = textbook ? 0 : size / Sites.MAX_VARIANCE_RATIO;
        KERNELS.match(cavities, means, variances, floors, margin, textbook ? 0 : Sites.TEMPERED_TRACE, share, sites);
        findCavities();
    }

    private void findCavities() {
        for (int use = 0; use < uses; use++) {
            KERNELS.findCavities(
                    systems, use * size * (size + 1) * LANES, work, size, sites, cavities, use * size * LANES);
        }
        loadPosteriors();
    }

    private void loadPosteriors() {
        for (PamPosteriors posterior : posteriors) {
            posterior.load(cavities);
        }
        hasMoments = false;
    }

    private void findMoments() {
        if (!hasMoments) {
            for (PamPosteriors posterior : posteriors) {
                posterior.findMoments(means, variances);
            }
            hasMoments = true;
        }
    }

    @Override
    public void weigh(LlrBatch llrs) {
        for (PamPosteriors posterior : posteriors) {
            posterior.writeLlrs(llrs);
        }
        if (priors != null) {
            Priors.subtract(priors, llrs);
        }
    }

    @Override
    public void countInterferers(float[] counts) {
        for (int use = 0; use < uses; use++) {
            interferers.addOwn(grams, use);
        }
        interferers.finish(counts);
    }

    @Override
    public void findPrecisions(float[] precisions) {
        Arrays.fill(precisions, 0);
        for (int part = 0; part < parts; part++) {
            Priors.add(cavities.precisions, part * LANES, parts * LANES, precisions, 0, LANES, uses * streams);
        }
    }

    /** The posterior mean of λ·(x − η/λ)², averaged over the unknowns of a use. */
    @Override
    public void findResiduals(float[] residuals) {
        findMoments();
        KERNELS.findResiduals(cavities, means, variances, size, streams, residuals);
    }
}
