package org.smradio.host.phy.impairments;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;

/** Adds a constant on every antenna. */
public final class DcOffset implements Impairment {
    private final Complex offset;

    public DcOffset(Complex offset) {
        this.offset = offset;
    }

    @Override
    public void apply(Samples samples, long time) {
        for (int antenna = 0; antenna < samples.channels(); antenna++) {
            add((float) offset.re(), samples.re(antenna), samples.length());
            add((float) offset.im(), samples.im(antenna), samples.length());
        }
    }

    private static void add(float constant, float[] values, int count) {
        for (int n = 0; n < count; n++) {
            values[n] += constant;
        }
    }
}
