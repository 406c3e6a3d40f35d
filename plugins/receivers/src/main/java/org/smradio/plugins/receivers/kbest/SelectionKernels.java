package org.smradio.plugins.receivers.kbest;

import org.smradio.dsp.simd.Simd;

/**
 * The inner loops of {@link Selection}, over costs {@code [candidate][lane]}. A cost is below a threshold if their
 * difference has its sign bit set, so a NaN may count either way.
 */
interface SelectionKernels {
    SelectionKernels INSTANCE = Simd.isEnabled() ? new SelectionVectorKernels() : new SelectionPlainKernels();

    /** How many thresholds {@link #count} takes at once. */
    int THRESHOLDS = 3;

    /** Writes each lane's least cost. */
    void findLeast(float[] costs, float[] least);

    /** Counts the costs below each threshold. Both other arrays are {@code [threshold][lane]}. */
    void count(float[] costs, float[] thresholds, int[] counts);

    /**
     * Marks the costs below each lane's threshold.
     *
     * @param marks output, {@code [candidate / 32][lane]}; a word's last candidate has its least significant bit
     */
    void mark(float[] costs, float[] thresholds, int[] marks);
}
