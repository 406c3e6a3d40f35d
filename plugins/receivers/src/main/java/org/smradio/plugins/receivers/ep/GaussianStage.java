package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.Observation;
import org.smradio.dsp.Rows;

/**
 * The linear half of expectation propagation: the posterior of y = H·x + n if each slot of x had a Gaussian prior with
 * the mean m and the covariance N0·P⁻¹. With A = HᴴH + P, its mean is m + A⁻¹·Hᴴ(y − H·m), and its covariance N0·A⁻¹.
 */
interface GaussianStage {
    /**
     * Takes a batch.
     *
     * @param gains output, for each lane: the mean diagonal entry of HᴴH
     */
    void load(Observation observation, float[] gains);

    /**
     * Solves the batch that was loaded.
     *
     * @param means m, {@code [use][tx]}
     * @param loadings P, for each group of {@link Slots}
     * @param steps output: the posterior's mean less m
     * @param blocks output, for each group: the lower triangle of its slots' mean diagonal block of A⁻¹
     */
    void solve(ComplexBatch means, ComplexBatch loadings, ComplexBatch steps, ComplexBatch blocks);

    /** Adds the HᴴH of the batch that was loaded. */
    void addTo(InterfererCount interferers);

    /** Adds {@code count} loadings, from {@code first} on, along the diagonal of a matrix. */
    static void addLoadings(ComplexBatch loadings, int first, int count, ComplexBatch matrices, int index) {
        int width = loadings.rows();
        for (int row = 0; row < count * width; row++) {
            int to = matrices.offset(index, row, row - row % width);
            Rows.addScaled(loadings, loadings.offset(first, row), 1, 0, matrices, to, (row % width + 1) * LANES);
        }
    }

    /** Adds a share of a matrix's mean diagonal entry to each lane's sum. */
    static void addMeanDiagonal(ComplexBatch matrices, int index, float share, float[] sums) {
        float weight = share / matrices.rows();
        for (int row = 0; row < matrices.rows(); row++) {
            int at = matrices.offset(index, row, row);
            for (int lane = 0; lane < LANES; lane++) {
                sums[lane] += weight * matrices.re()[at + lane];
            }
        }
    }
}
