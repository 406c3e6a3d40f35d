package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Demapper;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SoftSymbols;
import org.smradio.dsp.kernels.Kernels;

/**
 * Approximates the vector of each stream and channel use by a Gaussian, with the mean m and the covariance C that its
 * a-priori LLRs give. With P = N0·C⁻¹, the MMSE estimate under these priors is (HᴴH + P)⁻¹·(Hᴴy + P·m).
 *
 * <p>On a DFT-spread waveform, the channel uses share their mean C, so that the equaliser stays diagonal in frequency.
 */
public final class GaussianPriors {
    /**
     * A known symbol has C = 0 and an infinite P. So C is raised by shares of its trace, of N0 over the channel's gain,
     * and of the stream's energy, which keep P within what single precision can add to HᴴH and take out again.
     */
    private static final float TRACE_FLOOR = 1e-4f;

    private static final float NOISE_FLOOR = 1e-3f;
    private static final float ROUNDING_FLOOR = 2e-6f;

    private final Alphabet alphabet;
    private final ComplexTable conjugates;
    private final int uses;
    private final int sharedUses;
    private final float leastNoise;
    private final SoftSymbols symbols;
    private final Cholesky covariance;
    private final ComplexBatch whitener;
    private final ComplexBatch columns;

    /** P, {@code [use / sharedUses][stream]}; and vᴴ·P·v for each of them and each spatial vector v. */
    private final ComplexBatch precisions;

    private final float[] energies;

    /** P·m, {@code [use][tx]}; and vᴴ·P·m, {@code [slot][vector]}. */
    private final ComplexBatch weightedMeans;

    private final ComplexBatch correlations;
    private final float[] noise = new float[LANES];
    private final float[] floors = new float[LANES];
    private final float[] scratch = new float[LANES];

    /**
     * @param sharedUses consecutive uses that share one C
     * @param singular whether HᴴH can never have full rank
     */
    public GaussianPriors(Link link, int sharedUses, boolean singular) {
        alphabet = link.alphabet();
        conjugates = alphabet.spatial().conjugate();
        uses = link.uses();
        this.sharedUses = sharedUses;
        leastNoise = Cholesky.leastNoiseShare(singular);
        symbols = new SoftSymbols(link);
        int width = alphabet.width();
        covariance = new Cholesky(width);
        whitener = covariance.matrix().newLike();
        columns = new ComplexBatch(1, width, conjugates.rows());
        precisions = new ComplexBatch(uses / sharedUses * alphabet.streams(), width, width);
        energies = new float[precisions.count() * conjugates.rows() * LANES];
        weightedMeans = symbols.means().newLike();
        correlations = new ComplexBatch(uses * alphabet.streams(), conjugates.rows());
    }

    /**
     * Takes the priors of a batch.
     *
     * @param channel all entries of H, which has {@code channelColumns} columns; only their mean energy matters
     */
    public void load(LlrBatch priors, float[] noiseVariance, ComplexBatch channel, int channelColumns) {
        Arrays.fill(scratch, 0);
        Kernels.MATRIX.addPower(channel, 0, LANES, channel.re().length / LANES, scratch, 0);
        for (int lane = 0; lane < LANES; lane++) {
            float gain = scratch[lane] / channelColumns;
            noise[lane] = Math.max(noiseVariance[lane], leastNoise * gain);
            floors[lane] = NOISE_FLOOR * Math.min(noise[lane] / gain, 1f / alphabet.antennas())
                    + ROUNDING_FLOOR / alphabet.streams();
        }
        for (int first = 0, index = 0; first < uses; first += sharedUses) {
            for (int stream = 0; stream < alphabet.streams(); stream++, index++) {
                covariance.matrix().clear();
                for (int use = first; use < first + sharedUses; use++) {
                    symbols.addCovariance(priors, use, stream, 1f / sharedUses, covariance.matrix());
                }
                invertCovariance(index);
                weightMeans(index, weightedMeans.offset(first, stream * alphabet.width()));
            }
        }
    }

    private void invertCovariance(int index) {
        System.arraycopy(floors, 0, scratch, 0, LANES);
        ComplexBatch matrix = covariance.matrix();
        for (int row = 0; row < matrix.rows(); row++) {
            int at = matrix.offset(0, row, row);
            for (int lane = 0; lane < LANES; lane++) {
                scratch[lane] += TRACE_FLOOR * matrix.re()[at + lane];
            }
        }
        covariance.factor(scratch);
        covariance.invertFactor(whitener);
        for (int lane = 0; lane < LANES; lane++) {
            scratch[lane] = (float) Math.sqrt(noise[lane]);
        }
        Rows.scaleLanes(whitener, 0, whitener.stride(), scratch, 0);
        Matrices.gram(whitener, 0, precisions, index);
        Matrices.mirror(precisions, index);
        Rows.project(alphabet.spatial(), whitener, columns);
        Matrices.columnEnergies(columns, 0, energies, index * correlations.stride());
    }

    private void weightMeans(int index, int first) {
        int width = alphabet.width();
        int step = weightedMeans.stride();
        for (int row = 0; row < width; row++) {
            int from = precisions.offset(index, row);
            int to = first + row * LANES;
            Kernels.MATRIX.product(
                    symbols.means(),
                    first,
                    step,
                    LANES,
                    1,
                    precisions,
                    from,
                    LANES,
                    weightedMeans,
                    to,
                    step,
                    sharedUses,
                    width,
                    1,
                    false);
        }
    }

    /** The N0 in P, for each lane. It is that of the observation, raised if rounding errors would exceed it. */
    public float[] noiseVariance() {
        return noise;
    }

    /** P·m, {@code [use][tx]}. */
    public ComplexBatch weightedMeans() {
        return weightedMeans;
    }

    /** Adds the P of a use's streams to the lower triangle of a matrix, along its diagonal from {@code firstRow} on. */
    public void addPrecisions(int use, ComplexBatch matrices, int index, int firstRow) {
        int width = alphabet.width();
        int first = use / sharedUses * alphabet.streams();
        for (int row = 0; row < alphabet.antennas(); row++) {
            int to = matrices.offset(index, firstRow + row, firstRow + row - row % width);
            Rows.addScaled(precisions, precisions.offset(first, row), 1, 0, matrices, to, (row % width + 1) * LANES);
        }
    }

    /** Divides each slot's own prior out of the posterior that a demapper has loaded, which leaves the extrinsic part. */
    void divideOut(Demapper demapper) {
        Rows.project(conjugates, weightedMeans, correlations);
        Rows.addScaled(correlations, 0, -1, 0, demapper.correlations(), 0, correlations.re().length);
        int run = alphabet.streams() * correlations.stride();
        float[] posterior = demapper.energies();
        for (int use = 0; use < uses; use++) {
            for (int i = 0, from = use / sharedUses * run; i < run; i++) {
                posterior[use * run + i] -= energies[from + i];
            }
        }
    }
}
