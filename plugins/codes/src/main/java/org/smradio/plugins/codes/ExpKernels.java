package org.smradio.plugins.codes;

import org.smradio.dsp.simd.Simd;

/**
 * Between LLRs and probabilities, in place and to about seven digits. The Vector API's own exp and log change their last
 * bit when they are compiled, so counts would depend on the timing.
 */
interface ExpKernels {
    ExpKernels INSTANCE = Simd.isEnabled() ? new ExpVectorKernels() : new Plain();

    /** e⁻ˣ, for x from 0 to 80. The count is of floats, and a whole number of lanes. */
    void expOfNegative(float[] values, int count);

    /** ln x, for normal floats above 0. */
    void log(float[] values, int count);

    final class Plain implements ExpKernels {
        @Override
        public void expOfNegative(float[] values, int count) {
            for (int i = 0; i < count; i++) {
                values[i] = (float) Math.exp(-values[i]);
            }
        }

        @Override
        public void log(float[] values, int count) {
            for (int i = 0; i < count; i++) {
                values[i] = (float) Math.log(values[i]);
            }
        }
    }
}
