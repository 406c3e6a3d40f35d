package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.dsp.simd.Simd;

/** The inner loops of {@link QuadratureModel}, with one problem in each lane. Offsets and steps count floats. */
interface QuadratureKernels {
    QuadratureKernels INSTANCE = Simd.isEnabled() ? new QuadratureVectorKernels() : new QuadraturePlainKernels();

    /** A cavity's precision is at least this share of its site's; less is rounding noise. */
    float MIN_CAVITY_SHARE = 1e-6f;

    /** Costs that are further apart count as this far apart. */
    float WIDEST_GAP = 24;

    /** eˣ is the eighth power of the series of e^(x/8), with these coefficients. */
    float EXP_1 = 1f / 8;

    float EXP_2 = EXP_1 / 16;
    float EXP_3 = EXP_2 / 24;
    float EXP_4 = EXP_3 / 32;

    /** A system's rows, each padded to a multiple of three columns, and two more rows. */
    static int workLength(int n) {
        return (n + 2) * (n + 3) * LANES;
    }

    /** Writes {@code count} consecutive groups of lanes, times {@code sign·scales[lane]}, {@code step} apart. */
    void scatter(float[] in, int from, int count, float[] scales, float sign, float[] out, int to, int step);

    /**
     * Finds the cavities of n unknowns, from {@code at} on. With A = G + diag(site precisions), the posterior has the
     * covariance A⁻¹ and the mean A⁻¹·(b + site natural means). A cavity is its marginal without the unknown's own site.
     *
     * @param systems {@code [n][n + 1][lane]} from {@code from} on: G, with b as the last column
     * @param work {@link #workLength} floats
     */
    void findCavities(
            float[] systems, int from, float[] work, int n, RealGaussians sites, RealGaussians cavities, int at);

    /**
     * Writes the cost of every level under the cavities of some unknowns, which are {@code step} apart.
     *
     * @param costs output, {@code [level][unknown][lane]}; its length gives the number of unknowns
     */
    void listCosts(float[] levels, RealGaussians cavities, int at, int step, float[] costs);

    /** Writes the mean and the variance of each unknown of {@link #listCosts}, at the offsets of its cavity. */
    void findMoments(float[] levels, float[] costs, float[] means, float[] variances, int at, int step);

    /**
     * Moves the natural parameters of every site a share of the way to those that match the posterior's moments.
     *
     * @param floors are added to the variances
     * @param margin a matched precision must be above this
     * @param tempered otherwise only so much of the cavity is divided out that variance·λ is at most this; 0 keeps the
     *     site
     */
    void match(
            RealGaussians cavities,
            float[] means,
            float[] variances,
            float[] floors,
            float margin,
            float tempered,
            float share,
            RealGaussians sites);

    /** Writes the mean of λ·E(x − η/λ)² over the n unknowns of each use, once for each stream: {@code [use][stream][lane]}. */
    void findResiduals(RealGaussians cavities, float[] means, float[] variances, int n, int streams, float[] residuals);
}
