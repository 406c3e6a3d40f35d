package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Rows;

/**
 * The cavity distribution of each slot, with the precision Λ and the natural mean η: a vector x costs xᴴ·Λ·x − 2·Re
 * xᴴ·η. That is the posterior of a {@link GaussianStage} without the slot's own site.
 */
final class Cavities {
    private final Slots slots;
    private final HermitianInverse inverter;
    private final ComplexBatch steps;
    private final ComplexBatch matrix;
    /** Λ, for each group. */
    final ComplexBatch precisions;
    /** η, {@code [use][tx]}. */
    final ComplexBatch naturalMeans;

    private final float[] perNoise = new float[LANES];
    private final float[] groupSizes = new float[LANES];

    Cavities(Slots slots) {
        this.slots = slots;
        inverter = new HermitianInverse(slots.width());
        steps = slots.newVectors();
        matrix = slots.newMatrices(1);
        precisions = slots.newMatrices(slots.groups());
        naturalMeans = slots.newVectors();
    }

    /** Writes the mean diagonal entry of Λ, {@code [slot][lane]}. */
    void findMeanPrecisions(float[] sizes) {
        for (int group = 0; group < slots.groups(); group++) {
            Arrays.fill(groupSizes, 0);
            GaussianStage.addMeanDiagonal(precisions, group, 1, groupSizes);
            for (int i = 0; i < slots.perGroup(); i++) {
                System.arraycopy(groupSizes, 0, sizes, (group + i * slots.streams()) * LANES, LANES);
            }
        }
    }

    /**
     * With D the block of A⁻¹, Λ = (D⁻¹ − P)/N0 and η = D⁻¹·step/N0 + Λ·m. Working from the step keeps a narrow prior's
     * large P·m out of the sum, where it would cancel.
     */
    void find(GaussianStage stage, Sites sites, float[] noise) {
        stage.solve(sites.means, sites.loadings, steps, precisions);
        naturalMeans.clear();
        int size = matrix.stride();
        for (int group = 0; group < slots.groups(); group++) {
            inverter.invert(precisions, group, matrix, 0);
            slots.multiplyAdd(group, matrix, steps, 1, naturalMeans);
            Rows.addScaled(sites.loadings, group * size, -1, 0, matrix, 0, size);
            slots.multiplyAdd(group, matrix, sites.means, 1, naturalMeans);
            precisions.copyFrom(matrix, 0, group, 1);
        }
        for (int lane = 0; lane < LANES; lane++) {
            perNoise[lane] = 1 / noise[lane];
        }
        Rows.scaleLanes(naturalMeans, 0, naturalMeans.re().length, perNoise, 0);
        Rows.scaleLanes(precisions, 0, precisions.re().length, perNoise, 0);
    }
}
