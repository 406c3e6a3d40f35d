package org.smradio.host.phy.impairments;

import org.smradio.api.radio.Samples;

/** Rounds I and Q to two's-complement numbers, and clips them to the range from −1 to one step below 1. */
public final class AdcQuantiser implements Impairment {
    /** Floats of this size are whole numbers, so adding it rounds. Unlike {@code Math.rint}, that vectorises. */
    private static final float ROUNDER = 0x1.8p23f;

    private final float levels;

    /** For up to 22 bits. */
    public AdcQuantiser(int bits) {
        levels = 1 << (bits - 1);
    }

    @Override
    public void apply(Samples samples, long time) {
        for (int antenna = 0; antenna < samples.channels(); antenna++) {
            convert(samples.re(antenna), samples.length());
            convert(samples.im(antenna), samples.length());
        }
    }

    private void convert(float[] values, int count) {
        float scale = levels;
        float step = 1 / scale;
        float most = scale - 1;
        for (int n = 0; n < count; n++) {
            float clipped = Math.max(-scale, Math.min(most, values[n] * scale));
            values[n] = (clipped + ROUNDER - ROUNDER) * step;
        }
    }
}
