package org.smradio.host.phy.impairments;

import org.smradio.api.radio.Samples;

/** Rapp's model: y = x / (1 + (|x|/A)^{2p})^{1/(2p)}. The gain for small signals is 1, and the phase is kept. */
public final class Amplifier implements Impairment {
    // The gain is tabled against the leading bits of the float |x|²/A², which is even in its logarithm.
    private static final int FINE_BITS = 14;
    private static final int LOWEST = Float.floatToRawIntBits(0x1p-48f);
    private static final int HIGHEST = Float.floatToRawIntBits(0x1p48f);

    private final float perSaturation;
    private final float[] gains = new float[((HIGHEST - LOWEST) >> FINE_BITS) + 2];

    /** For the power A² at which it saturates, and the smoothness p. */
    public Amplifier(double saturationPower, double smoothness) {
        perSaturation = (float) (1 / saturationPower);
        for (int i = 0; i < gains.length; i++) {
            double load = Float.intBitsToFloat(LOWEST + (i << FINE_BITS));
            // Written for the smaller of the load and its inverse, whose power cannot overflow.
            double knee = Math.pow(1 + Math.pow(Math.min(load, 1 / load), smoothness), -0.5 / smoothness);
            gains[i] = (float) (knee / Math.sqrt(Math.max(1, load)));
        }
    }

    @Override
    public void apply(Samples samples, long time) {
        for (int channel = 0; channel < samples.channels(); channel++) {
            float[] re = samples.re(channel);
            float[] im = samples.im(channel);
            for (int n = 0; n < samples.length(); n++) {
                float gain = gain((re[n] * re[n] + im[n] * im[n]) * perSaturation);
                re[n] *= gain;
                im[n] *= gain;
            }
        }
    }

    private float gain(float load) {
        int bits = Math.max(LOWEST, Math.min(HIGHEST, Float.floatToRawIntBits(load))) - LOWEST;
        int below = bits >> FINE_BITS;
        float share = (bits - (below << FINE_BITS)) * (1f / (1 << FINE_BITS));
        return gains[below] + share * (gains[below + 1] - gains[below]);
    }
}
