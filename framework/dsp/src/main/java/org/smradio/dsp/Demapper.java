package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.dsp.detection.PointSearch;
import org.smradio.dsp.detection.Priors;
import org.smradio.dsp.kernels.Kernels;

/**
 * Computes LLRs from a biased linear estimate z = (HᴴH + λI)⁻¹·Hᴴy. A slot is one stream in one channel use.
 *
 * <p>Let D be a slot's diagonal block of that inverse. If all other slots are treated as Gaussian noise, the negative
 * log-likelihood of its vector x is (xᴴ·(D⁻¹ − λI)·x − 2·Re xᴴ·D⁻¹·z)/N0. This accounts for the bias, and for noise that is
 * correlated across the stream's antennas. The sum over the alphabet is computed by log-sum-exp.
 */
public final class Demapper {
    /** Slots are folded side by side, as many as keep their costs within the first-level cache. */
    private static final int COSTS_AT_ONCE = 256;

    private static final float[] ZEROS = new float[LANES];

    private final Alphabet alphabet;
    private final ComplexTable conjugates;
    private final float[] spatialEnergies;
    private final float spatialEnergy;
    private final int vectors;

    /** vᴴ·D⁻¹·z for each spatial vector v, {@code [slot][vector]}. */
    private final ComplexBatch correlations;

    /** vᴴ·(D⁻¹ − λI)·v, at the same offsets. */
    private final float[] energies;

    private final Cholesky covariance;
    private final ComplexBatch whitener;
    private final ComplexBatch precision;
    private final ComplexBatch columns;
    private final ComplexBatch filters;
    private final ComplexBatch flatChannel;
    private final ComplexBatch flatColumns;
    private final float[] loading = new float[LANES];
    private final float[] scales = new float[LANES];
    private final PointSearch points;
    private final int slotsAtOnce;
    private final BitFolder folder;

    /** {@code [label][lane]}; made when priors first come. */
    private float[] priorCosts;

    public Demapper(Link link) {
        alphabet = link.alphabet();
        ComplexTable spatial = alphabet.spatial();
        int width = alphabet.width();
        vectors = spatial.rows();
        conjugates = spatial.conjugate();
        spatialEnergies = new float[vectors];
        for (int vector = 0; vector < vectors; vector++) {
            spatialEnergies[vector] = (float) spatial.energy(vector);
        }
        spatialEnergy =
                (float) IntStream.range(0, vectors).mapToDouble(spatial::energy).sum();
        correlations = new ComplexBatch(link.uses() * alphabet.streams(), vectors);
        energies = new float[correlations.re().length];
        covariance = new Cholesky(width);
        whitener = covariance.matrix().newLike();
        precision = covariance.matrix().newLike();
        columns = new ComplexBatch(1, width, vectors);
        filters = new ComplexBatch(vectors, width);
        flatChannel = new ComplexBatch(1, link.antennas().rx(), width);
        flatColumns = new ComplexBatch(1, link.antennas().rx(), vectors);
        points = new PointSearch(alphabet.constellation());
        slotsAtOnce = Math.min(correlations.count(), Math.max(1, COSTS_AT_ONCE >> alphabet.bitsPerStream()));
        folder = new BitFolder(alphabet.bitsPerStream(), slotsAtOnce);
    }

    /** Sets N0 and λ for each lane. If λ was raised above tx·N0 for numerical stability, N0 is raised with it. */
    public void setNoise(float[] noiseVariance, float[] usedLoading) {
        for (int lane = 0; lane < LANES; lane++) {
            loading[lane] = usedLoading[lane];
            scales[lane] = 1 / Math.max(noiseVariance[lane], usedLoading[lane] / alphabet.antennas());
        }
    }

    /**
     * Loads one stream in {@code uses} consecutive channel uses that share one D.
     *
     * @param inverse holds the lower triangle of D, with its first entry at the offset {@code corner}
     * @param estimates z, {@code [use][tx]}
     */
    public void load(ComplexBatch inverse, int corner, ComplexBatch estimates, int firstSlot, int uses) {
        int run = alphabet.width() * LANES;
        for (int row = 0; row < alphabet.width(); row++) {
            int from = corner + row * inverse.columns() * LANES;
            System.arraycopy(inverse.re(), from, covariance.matrix().re(), row * run, run);
            System.arraycopy(inverse.im(), from, covariance.matrix().im(), row * run, run);
        }
        covariance.factor(ZEROS);
        covariance.invertFactor(whitener);
        loadEnergies(firstSlot, uses);
        Matrices.gram(whitener, 0, precision, 0);
        Matrices.mirror(precision, 0);
        Kernels.ROW.combine(conjugates, 0, vectors, precision, 0, run, filters, 0, run, run);
        for (int vector = 0; vector < vectors; vector++) {
            Kernels.MATRIX.product(
                    estimates,
                    firstSlot * run,
                    alphabet.streams() * run,
                    LANES,
                    1,
                    filters,
                    filters.offset(vector),
                    LANES,
                    correlations,
                    correlations.offset(firstSlot, vector),
                    alphabet.streams() * correlations.stride(),
                    uses,
                    alphabet.width(),
                    1,
                    false);
        }
    }

    private void loadEnergies(int firstSlot, int uses) {
        int first = correlations.offset(firstSlot);
        Rows.project(alphabet.spatial(), whitener, columns);
        Matrices.columnEnergies(columns, 0, energies, first);
        for (int vector = 0; vector < vectors; vector++) {
            for (int lane = 0; lane < LANES; lane++) {
                energies[first + vector * LANES + lane] -= loading[lane] * spatialEnergies[vector];
            }
        }
        for (int use = 1; use < uses; use++) {
            int to = correlations.offset(firstSlot + use * alphabet.streams());
            System.arraycopy(energies, first, energies, to, correlations.stride());
        }
    }

    /** Loads a single stream in independent channel uses, where D⁻¹ − λI is HᴴH and D⁻¹·z is Hᴴy. */
    public void loadAlone(ComplexBatch channel, ComplexBatch received, float[] noiseVariance) {
        setNoise(noiseVariance, ZEROS);
        for (int use = 0; use < channel.count(); use++) {
            flatChannel.copyFrom(channel, use, 0, 1);
            Rows.project(alphabet.spatial(), flatChannel, flatColumns);
            Matrices.multiplyAdjoint(flatColumns, 0, received, use, correlations, use);
            Matrices.columnEnergies(flatColumns, 0, energies, correlations.offset(use));
        }
    }

    /** The values vᴴ·D⁻¹·z for each spatial vector v, {@code [slot][vector]}. A caller may fill them itself. */
    public ComplexBatch correlations() {
        return correlations;
    }

    /** vᴴ·(D⁻¹ − λI)·v, at the offsets of {@link #correlations}. */
    public float[] energies() {
        return energies;
    }

    /** Computes every LLR, once all slots are loaded. */
    public void weigh(LlrBatch llrs) {
        sumOverLabels(null, llrs);
    }

    /** Computes the extrinsic LLRs for the given a-priori LLRs, once all slots are loaded. */
    public void weigh(LlrBatch priors, LlrBatch extrinsic) {
        if (priorCosts == null) {
            priorCosts = new float[LANES << alphabet.bitsPerStream()];
        }
        sumOverLabels(priors, extrinsic);
        Priors.subtract(priors, extrinsic);
    }

    /**
     * The normalised residual of a loaded slot: the squared distance from its estimate to the hard decision, along that
     * decision's spatial vector, divided by the noise variance. Its mean is 1 if the decision and the noise model are right.
     */
    public float misfit(LlrBatch llrs, int slot, int lane) {
        int bits = alphabet.bitsPerStream();
        int label = 0;
        for (int bit = slot * bits; bit < (slot + 1) * bits; bit++) {
            label = (label << 1) | (Float.floatToRawIntBits(llrs.values()[bit * LANES + lane]) >>> 31);
        }
        Constellation constellation = alphabet.constellation();
        int turn = constellation.turn(slot / alphabet.streams());
        int point = label & (constellation.size() - 1);
        int at = correlations.offset(slot, label >> constellation.bits()) + lane;
        float re = correlations.re()[at] - energies[at] * constellation.points().re(turn, point);
        float im = correlations.im()[at] - energies[at] * constellation.points().im(turn, point);
        return energies[at] > 0 ? (re * re + im * im) / energies[at] * scales[lane] : 0;
    }

    /** The interference-to-noise ratio of an error that moves a loaded slot's estimate z by a unit distance. */
    public float sensitivity(int slot, int lane) {
        float precision = 0;
        for (int vector = 0, at = correlations.offset(slot) + lane; vector < vectors; vector++, at += LANES) {
            precision += energies[at];
        }
        precision /= spatialEnergy;
        // The correlation D⁻¹·z has the noise variance N0·(D⁻¹ − λ).
        float gain = precision + loading[lane];
        return precision > 0 ? gain / precision * (gain * scales[lane]) : 0;
    }

    /** @param priors null if there are none */
    private void sumOverLabels(LlrBatch priors, LlrBatch llrs) {
        int bits = alphabet.bitsPerStream();
        for (int first = 0; first < correlations.count(); first += slotsAtOnce) {
            int filled = Math.min(slotsAtOnce, correlations.count() - first);
            for (int i = 0; i < filled; i++) {
                int use = (first + i) / alphabet.streams();
                int at = correlations.offset(first + i);
                points.list(
                        use,
                        correlations,
                        at,
                        energies,
                        at,
                        vectors,
                        ZEROS,
                        scales,
                        folder.costs(),
                        i * LANES,
                        slotsAtOnce * LANES);
                if (priors != null) {
                    Priors.list(priors, (first + i) * bits, bits, priorCosts);
                    Priors.add(priorCosts, 0, LANES, folder.costs(), i * LANES, slotsAtOnce * LANES, 1 << bits);
                }
            }
            folder.fold(filled, llrs.values(), first * bits * LANES);
        }
    }
}
