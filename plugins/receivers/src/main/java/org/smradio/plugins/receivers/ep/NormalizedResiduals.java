package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Rows;

/**
 * Checks the cavities against the alphabet. A slot's normalised residual is the posterior mean of (x − z)ᴴ·Λ·(x − z)
 * for each antenna, with z the cavity's mean. It is 1 on average if Λ is right. Errors come in bursts, so the residuals
 * are averaged over all streams of the uses nearby.
 */
final class NormalizedResiduals {
    /** The diagonal loading relative to Λ's mean diagonal entry, so that a singular Λ has an inverse. */
    private static final float LOADING_SHARE = 1e-4f;

    private final Slots slots;
    private final int reach;
    private final HermitianInverse inverter;
    private final ComplexBatch matrix;

    /** g = η − Λ·μ, and Λ⁻¹·g. */
    private final ComplexBatch gradients;

    private final ComplexBatch offsets;

    /** tr(Λ·V) of the group in hand, and gᴴ·Λ⁻¹·g + tr(Λ·V) summed over the streams of each use. */
    private final ComplexBatch spread = new ComplexBatch(1, 1);

    private final ComplexBatch byUse;
    private final ComplexBatch pooled = new ComplexBatch(1, 1);
    private final float[] loading = new float[LANES];

    /** @param reach uses on each side that share a residual */
    NormalizedResiduals(Slots slots, int reach) {
        this.slots = slots;
        this.reach = reach;
        inverter = new HermitianInverse(slots.width());
        matrix = slots.newMatrices(1);
        gradients = slots.newVectors();
        offsets = slots.newVectors();
        byUse = new ComplexBatch(slots.uses(), 1);
    }

    /** @param residuals output, {@code [slot][lane]} */
    void find(Cavities cavities, Posteriors posteriors, float[] residuals) {
        gradients.copyFrom(cavities.naturalMeans);
        offsets.clear();
        byUse.clear();
        for (int group = 0; group < slots.groups(); group++) {
            matrix.copyFrom(cavities.precisions, group, 0, 1);
            slots.multiplyAdd(group, matrix, posteriors.means, -1, gradients);
            addSpread(group, posteriors.covariances);
            Arrays.fill(loading, 0);
            GaussianStage.addMeanDiagonal(matrix, 0, LOADING_SHARE, loading);
            inverter.invert(matrix, 0, loading, matrix, 0);
            slots.multiplyAdd(group, matrix, gradients, 1, offsets);
        }
        for (int use = 0; use < slots.uses(); use++) {
            int at = gradients.offset(use);
            Slots.addInnerProduct(gradients, at, offsets, at, slots.antennas(), byUse, use * LANES);
        }
        pool(residuals);
    }

    private void addSpread(int group, ComplexBatch covariances) {
        spread.clear();
        int entries = slots.width() * slots.width();
        Slots.addInnerProduct(covariances, covariances.offset(group), matrix, 0, entries, spread, 0);
        for (int i = 0; i < slots.perGroup(); i++) {
            Rows.addScaled(spread, 0, 1, 0, byUse, (group / slots.streams() + i) * LANES, LANES);
        }
    }

    private void pool(float[] residuals) {
        for (int use = 0, to = 0; use < slots.uses(); use++) {
            int first = Math.max(use - reach, 0);
            int end = Math.min(use + reach + 1, slots.uses());
            float weight = 1f / ((end - first) * slots.antennas());
            pooled.clear();
            for (int near = first; near < end; near++) {
                Rows.addScaled(byUse, near * LANES, weight, 0, pooled, 0, LANES);
            }
            for (int stream = 0; stream < slots.streams(); stream++, to += LANES) {
                System.arraycopy(pooled.re(), 0, residuals, to, LANES);
            }
        }
    }
}
