package org.smradio.host.phy.impairments;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;

/** Keeps I, and turns Q into g·(Q·cos φ − I·sin φ). */
public final class IqImbalance implements Impairment {
    private final float fromQ;
    private final float fromI;

    public IqImbalance(double gainDb, double phaseDeg) {
        Complex branch = Complex.polar(Math.pow(10, gainDb / 20), Math.toRadians(phaseDeg));
        fromQ = (float) branch.re();
        fromI = (float) -branch.im();
    }

    @Override
    public void apply(Samples samples, long time) {
        for (int antenna = 0; antenna < samples.channels(); antenna++) {
            float[] re = samples.re(antenna);
            float[] im = samples.im(antenna);
            for (int n = 0; n < samples.length(); n++) {
                im[n] = fromQ * im[n] + fromI * re[n];
            }
        }
    }
}
