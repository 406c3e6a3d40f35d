package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.BandedView;
import org.smradio.dsp.linalg.BandedCholesky;
import org.smradio.dsp.linalg.BandedGram;

/** Computes the estimate of an {@link Equalizer} for a {@link BandedView}, in a time that is linear in the frame's length. */
public final class BandedEqualizer {
    private final Link link;
    private final int width;
    private final float loadingPerNoise;
    private final float leastNoise;
    private final boolean biasMatters;
    private final BandedGram gram;
    private final BandedCholesky cholesky;
    private final ComplexBatch inverse;
    private final ComplexBatch estimates;
    private final float[] loading = new float[LANES];
    private final float[] gains = new float[LANES];

    /** Made when soft output is first asked for. */
    private Demapper demapper;

    public BandedEqualizer(Link link, Equalizer.Criterion criterion) {
        this.link = link;
        int tx = link.antennas().tx();
        boolean mmse = criterion == Equalizer.Criterion.MMSE;
        width = link.alphabet().width();
        loadingPerNoise = mmse ? tx : 0;
        leastNoise = isSingular(link) ? Equalizer.LEAST_NOISE_IF_SINGULAR : 0;
        biasMatters = mmse && !Equalizer.hasEqualEnergies(link.alphabet());
        gram = new BandedGram((BandedView) link.observation(), link.taps());
        cholesky = new BandedCholesky(gram);
        inverse = new ComplexBatch(1, tx, tx);
        estimates = new ComplexBatch(link.uses(), tx);
    }

    /** Whether a frame has fewer equations than unknowns. Multipath adds equations, so rx may be below tx at full rank. */
    public static boolean isSingular(Link link) {
        BandedView view = (BandedView) link.observation();
        return link.rank() * BandedGram.samplesReached(view, link)
                < link.antennas().tx() * view.usesPerFrame();
    }

    /**
     * Equalises one batch. The bias is removed only where it could change a decision.
     *
     * @return {@code [use][tx]}, valid until the next call
     */
    public ComplexBatch equalize(BandedView view) {
        for (int frame = 0; frame < view.frames(); frame++) {
            int first = frame * view.usesPerFrame();
            factor(view, frame);
            for (int use = view.usesPerFrame() - 1; use >= 0; use--) {
                cholesky.solve(use);
                estimates.copyFrom(cholesky.whitened(), use, first + use, 1);
                if (biasMatters) {
                    cholesky.inverseBlock(use, inverse);
                    removeBias(first + use);
                }
            }
        }
        return estimates;
    }

    /** Equalises one batch, and computes its LLRs as a {@link Demapper} does. */
    public void weigh(BandedView view, LlrBatch llrs) {
        if (demapper == null) {
            demapper = new Demapper(link);
        }
        int streams = link.alphabet().streams();
        for (int frame = 0; frame < view.frames(); frame++) {
            int first = frame * view.usesPerFrame();
            factor(view, frame);
            demapper.setNoise(view.noiseVariance(), cholesky.loading());
            for (int use = view.usesPerFrame() - 1; use >= 0; use--) {
                cholesky.solve(use);
                estimates.copyFrom(cholesky.whitened(), use, first + use, 1);
                cholesky.inverseBlock(use, inverse);
                for (int stream = 0; stream < streams; stream++) {
                    int corner = inverse.offset(0, stream * width, stream * width);
                    demapper.load(inverse, corner, estimates, (first + use) * streams + stream, 1);
                }
            }
        }
        demapper.weigh(llrs);
    }

    private void factor(BandedView view, int frame) {
        for (int lane = 0; lane < LANES; lane++) {
            loading[lane] = loadingPerNoise * Math.max(view.noiseVariance()[lane], leastNoise);
        }
        gram.load(view, frame);
        cholesky.factor(loading);
    }

    private void removeBias(int use) {
        for (int first = 0; first < inverse.rows(); first += width) {
            Arrays.fill(gains, 0);
            for (int antenna = first; antenna < first + width; antenna++) {
                int at = inverse.offset(0, antenna, antenna);
                for (int lane = 0; lane < LANES; lane++) {
                    gains[lane] += inverse.re()[at + lane];
                }
            }
            for (int lane = 0; lane < LANES; lane++) {
                gains[lane] = 1 / Math.max(1 - cholesky.loading()[lane] * gains[lane] / width, Equalizer.LEAST_BIAS);
            }
            Rows.scaleLanes(estimates, estimates.offset(use, first), width * LANES, gains, 0);
        }
    }
}
