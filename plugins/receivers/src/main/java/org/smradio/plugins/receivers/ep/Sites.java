package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SoftSymbols;

/**
 * The Gaussian approximations of the alphabet in a {@link GaussianStage}: a mean m and a covariance C for each slot.
 */
final class Sites {
    /** A posterior's covariance gains this share of its trace, of the noise, and of the stream's energy. */
    private static final float TRACE_FLOOR = 1e-3f;

    static final float NOISE_FLOOR = 1e-2f;
    static final float ROUNDING_FLOOR = 2e-6f;

    /** A site's variance is at most this many times the alphabet's. */
    static final float MAX_VARIANCE_RATIO = 10;

    /** Where matching fails, tr(V·α·Λ) is at most this. */
    static final float TEMPERED_TRACE = 0.9f;

    private static final float[] NO_MARGINS = new float[LANES];

    private final Link link;
    private final Slots slots;
    private final HermitianInverse inverter;
    /** m, {@code [use][tx]}. */
    final ComplexBatch means;

    private final ComplexBatch covariances;
    /** N0·C⁻¹, for each group. */
    final ComplexBatch loadings;

    /** Of the group in hand: V, then V⁻¹; Λ; and V⁻¹ − α·Λ, then its inverse. */
    private final ComplexBatch posterior;

    private final ComplexBatch cavity;
    private final ComplexBatch site;

    /** α·(η − Λ·μ), and the matched m. */
    private final ComplexBatch gradients;

    private final ComplexBatch matchedMeans;

    private final float[] floors = new float[LANES];
    private final float[] margins = new float[LANES];
    private final float[] traces = new float[LANES];
    private final float[] shares = new float[LANES];
    private final boolean[] definite = new boolean[LANES];

    /** Made when priors first come. */
    private SoftSymbols symbols;

    Sites(Link link, Slots slots) {
        this.link = link;
        this.slots = slots;
        inverter = new HermitianInverse(slots.width());
        means = slots.newVectors();
        covariances = slots.newMatrices(slots.groups());
        loadings = covariances.newLike();
        posterior = slots.newMatrices(1);
        cavity = posterior.newLike();
        site = posterior.newLike();
        gradients = means.newLike();
        matchedMeans = means.newLike();
        Arrays.fill(margins, -slots.antennas() / MAX_VARIANCE_RATIO);
    }

    /** Starts from what MMSE assumes: no mean, and 1/tx of the energy on each antenna. */
    void reset(float[] noise, float[] gains) {
        int tx = slots.antennas();
        means.clear();
        covariances.clear();
        loadings.clear();
        for (int group = 0; group < slots.groups(); group++) {
            for (int row = 0; row < slots.width(); row++) {
                int at = covariances.offset(group, row, row);
                Arrays.fill(covariances.re(), at, at + LANES, 1f / tx);
                System.arraycopy(noise, 0, loadings.re(), at, LANES);
            }
        }
        Rows.scale(loadings, 0, tx, 0, loadings, 0, loadings.re().length);
        for (int lane = 0; lane < LANES; lane++) {
            floors[lane] =
                    NOISE_FLOOR * Math.min(noise[lane] / gains[lane], 1f / tx) + ROUNDING_FLOOR / slots.streams();
        }
    }

    /** After {@link #reset}: takes the means and covariances of a-priori LLRs, as MMSE-PIC does. */
    void startFrom(LlrBatch priors, float[] noise) {
        if (symbols == null) {
            symbols = new SoftSymbols(link);
        }
        for (int group = 0; group < slots.groups(); group++) {
            posterior.clear();
            for (int i = 0; i < slots.perGroup(); i++) {
                int use = group / slots.streams() + i;
                symbols.addCovariance(priors, use, group % slots.streams(), 1f / slots.perGroup(), posterior);
            }
            raiseFloor();
            covariances.copyFrom(posterior, 0, group, 1);
            inverter.invert(covariances, group, loadings, group);
        }
        means.copyFrom(symbols.means());
        Rows.scaleLanes(loadings, 0, loadings.re().length, noise, 0);
    }

    /**
     * Moves each site towards the one that, times its cavity, has the posterior's mean μ and covariance V. That one has
     * C = (V⁻¹ − Λ)⁻¹ and m = μ − C·(η − Λ·μ).
     *
     * @param share the damping factor; 1 replaces the old site
     */
    void update(Cavities cavities, Posteriors posteriors, float[] noise, float share) {
        gradients.copyFrom(cavities.naturalMeans);
        matchedMeans.copyFrom(posteriors.means);
        for (int group = 0; group < slots.groups(); group++) {
            posterior.copyFrom(posteriors.covariances, group, 0, 1);
            cavity.copyFrom(cavities.precisions, group, 0, 1);
            slots.multiplyAdd(group, cavity, posteriors.means, -1, gradients);
            matchCovariance();
            slots.scale(group, gradients, shares);
            slots.multiplyAdd(group, site, gradients, -1, matchedMeans);
            blend(site, share, covariances, covariances.offset(group));
            inverter.invert(covariances, group, loadings, group);
        }
        blend(matchedMeans, share, means, 0);
        Rows.scaleLanes(loadings, 0, loadings.re().length, noise, 0);
    }

    /**
     * The textbook's move, which keeps a site unless P = V⁻¹ − Λ is positive definite. Damping C⁻¹ and C⁻¹·m by β moves
     * m by β·C·(P·(μ − m) − (η − Λ·μ)), with the new C.
     */
    void updateNaturalParameters(Cavities cavities, Posteriors posteriors, float[] noise, float share) {
        ComplexBatch offsets = matchedMeans;
        offsets.copyFrom(posteriors.means);
        Rows.addScaled(means, 0, -1, 0, offsets, 0, offsets.re().length);
        gradients.copyFrom(cavities.naturalMeans);
        for (int group = 0; group < slots.groups(); group++) {
            posterior.copyFrom(posteriors.covariances, group, 0, 1);
            cavity.copyFrom(cavities.precisions, group, 0, 1);
            raiseFloor();
            inverter.invert(posterior, 0, site, 0);
            Rows.addScaled(cavity, 0, -1, 0, site, 0, site.stride());
            inverter.testDefinite(site, NO_MARGINS, definite);
            for (int lane = 0; lane < LANES; lane++) {
                shares[lane] = definite[lane] ? share * noise[lane] : 0;
                traces[lane] = definite[lane] ? 1 - share : 1;
            }
            slots.multiplyAdd(group, cavity, posteriors.means, -1, gradients);
            slots.multiplyAdd(group, site, offsets, -1, gradients);
            slots.scale(group, gradients, shares);
            Rows.scaleLanes(site, 0, site.stride(), shares, 0);
            Rows.scaleLanes(loadings, loadings.offset(group), site.stride(), traces, 0);
            Rows.addScaled(site, 0, 1, 0, loadings, loadings.offset(group), site.stride());
            inverter.invert(loadings, group, site, 0);
            slots.multiplyAdd(group, site, gradients, -1, means);
        }
    }

    private static void blend(ComplexBatch fresh, float share, ComplexBatch old, int at) {
        Rows.scale(old, at, 1 - share, 0, old, at, fresh.re().length);
        Rows.addScaled(fresh, 0, share, 0, old, at, fresh.re().length);
    }

    /**
     * A bimodal posterior is wider than its cavity, which would need a negative variance. Such a lane divides only a
     * share α of its cavity out of the posterior, small enough to leave C positive definite.
     */
    private void matchCovariance() {
        raiseFloor();
        Matrices.multiplyStrided(
                posterior, 0, 0, LANES, -1, cavity, 0, LANES, site, 0, 0, 1, slots.width() * slots.width(), 1, false);
        System.arraycopy(site.re(), 0, traces, 0, LANES);
        inverter.invert(posterior, 0, posterior, 0);
        site.copyFrom(posterior);
        Rows.addScaled(cavity, 0, -1, 0, site, 0, site.stride());
        inverter.testDefinite(site, margins, definite);
        for (int lane = 0; lane < LANES; lane++) {
            shares[lane] = definite[lane] ? 1 : TEMPERED_TRACE / Math.max(traces[lane], TEMPERED_TRACE);
        }
        Rows.scaleLanes(cavity, 0, cavity.stride(), shares, 0);
        Rows.addScaled(cavity, 0, -1, 0, posterior, 0, posterior.stride());
        inverter.invert(posterior, 0, site, 0);
    }

    /** Keeps V, and so C, well enough conditioned for single precision. */
    private void raiseFloor() {
        System.arraycopy(floors, 0, traces, 0, LANES);
        GaussianStage.addMeanDiagonal(posterior, 0, TRACE_FLOOR * slots.width(), traces);
        for (int row = 0; row < slots.width(); row++) {
            int at = posterior.offset(0, row, row);
            for (int lane = 0; lane < LANES; lane++) {
                posterior.re()[at + lane] += traces[lane];
            }
        }
    }
}
