package org.smradio.api.stage;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.CellView;

/**
 * A waveform whose signal is a sum of tones, one for each cell (resource element) of a {@link CellView}. The estimate's
 * probes are those cells. A simulation can then delay it exactly, and can often stay in the frequency domain.
 */
public interface CellWaveform extends Waveform {
    /**
     * The first half of {@link #modulate}: any spreading.
     *
     * @param vectors {@code [use][tx]}; not changed
     * @return {@code [cell][tx]}, valid until the next call; it may be {@code vectors} itself
     */
    ComplexBatch toCells(ComplexBatch vectors);

    /**
     * The second half of {@link #modulate}.
     *
     * @param offset a fraction of a sample, from 0 up to 1: sample n is taken at time n + offset
     * @param samples output, {@code [sample][tx]}
     */
    void synthesize(ComplexBatch cells, double offset, ComplexBatch samples);

    @Override
    default void modulate(ComplexBatch vectors, ComplexBatch samples) {
        synthesize(toCells(vectors), 0, samples);
    }

    /**
     * Whether a path causes neither inter-symbol nor inter-carrier interference, and so only multiplies each cell by a
     * gain.
     */
    boolean keepsCellsApart(Ray ray);

    @Override
    CellView observation();
}
