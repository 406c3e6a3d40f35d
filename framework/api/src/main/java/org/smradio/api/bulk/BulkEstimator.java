package org.smradio.api.bulk;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Estimator;

/**
 * A channel estimator that takes many sets of pilots in one call. The arrays are those of {@link #estimate} and {@link
 * #readErrorVariances}, in whose place the host uses {@link #load}, {@link #compute} and {@link #read}.
 */
public interface BulkEstimator extends Estimator, BulkStage {
    /** Copies one batch into a slot. The host reuses both arguments afterwards. */
    void load(int slot, ComplexBatch measured, float[] noiseVariances);

    /** Writes the results of a slot. */
    void read(int slot, ComplexBatch gains, float[] noiseVariances, float[] errorVariances);

    @Override
    default void estimate(ComplexBatch measured, ComplexBatch gains, float[] noiseVariances) {
        load(0, measured, noiseVariances);
        compute(1);
        read(0, gains, noiseVariances, new float[noiseVariances.length]);
    }
}
