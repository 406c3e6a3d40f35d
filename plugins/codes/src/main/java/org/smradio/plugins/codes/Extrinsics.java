package org.smradio.plugins.codes;

import org.smradio.dsp.BitMarginals;

/** Extrinsic LLRs from a decoder that scales, clips or rounds its input. */
final class Extrinsics {
    private Extrinsics() {}

    /**
     * The a-posteriori LLR less the input as the decoder took it. The host reads a decoded word from the signs of
     * {@code llr} plus the result, so there the result also makes up for that change, if the sign depends on it.
     */
    static float of(float llr, float taken, float posterior, boolean decoded) {
        float extrinsic = clip(posterior - taken, BitMarginals.LARGEST_LLR);
        boolean agrees = (llr + extrinsic < 0) == (posterior < 0);
        return agrees || !decoded ? extrinsic : Math.copySign(Math.max(Math.abs(posterior), 1), posterior) - llr;
    }

    static float clip(float value, float limit) {
        return Math.abs(value) <= limit ? value : Math.copySign(limit, value);
    }
}
