package org.smradio.host.phy.impairments;

import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.host.phy.config.FrontEndKeys;

/** The last stages of a receiver, which have no memory and treat all antennas alike: IQ imbalance, DC offset and ADC. */
public final class Converter implements Impairment {
    /** Floats of this size are whole numbers, so adding it rounds. Unlike {@code Math.rint}, that vectorises. */
    private static final float ROUNDER = 0x1.8p23f;

    /** g·e^{−jφ}. The imbalance keeps I, and turns Q into g·(Q·cos φ − I·sin φ). */
    private final Complex branch;

    private final Complex dc;

    /** The ADC's steps from 0 to full scale, for up to 22 bits; 0 for an ideal ADC. */
    private final int levels;

    /** Takes what it needs from the values of {@link FrontEndKeys}. */
    public Converter(Settings frontEnd) {
        branch = Complex.polar(
                StrictMath.pow(10, frontEnd.get(FrontEndKeys.IQ_GAIN_DB) / 20),
                -Math.toRadians(frontEnd.get(FrontEndKeys.IQ_PHASE_DEG)));
        dc = new Complex(frontEnd.get(FrontEndKeys.DC_I), frontEnd.get(FrontEndKeys.DC_Q));
        levels = frontEnd.find(FrontEndKeys.ADC_BITS)
                .map(bits -> 1 << (bits - 1))
                .orElse(0);
    }

    public boolean isIdeal() {
        return isAnalogIdeal() && levels == 0;
    }

    private boolean isAnalogIdeal() {
        return branch.re() == 1 && branch.im() == 0 && dc.power() == 0;
    }

    /** The factor by which the IQ imbalance scales the signal, beside making an image of it. */
    public Complex gain() {
        return new Complex((1 + branch.re()) / 2, branch.im() / 2);
    }

    @Override
    public void apply(Samples samples, long time) {
        for (int antenna = 0; antenna < samples.channels(); antenna++) {
            apply(samples.re(antenna), samples.im(antenna), samples.length());
        }
    }

    /** Changes the first {@code count} values, whatever their order. */
    public void apply(float[] re, float[] im, int count) {
        if (!isAnalogIdeal()) {
            float fromQ = (float) branch.re();
            float fromI = (float) branch.im();
            float dcI = (float) dc.re();
            float dcQ = (float) dc.im();
            for (int n = 0; n < count; n++) {
                im[n] = fromQ * im[n] + fromI * re[n] + dcQ;
                re[n] += dcI;
            }
        }
        if (levels > 0) {
            quantise(re, count);
            quantise(im, count);
        }
    }

    /** Rounds to two's-complement numbers, and clips them to the range from −1 to one step below 1. */
    private void quantise(float[] values, int count) {
        float scale = levels;
        float step = 1 / scale;
        float most = scale - 1;
        for (int n = 0; n < count; n++) {
            float clipped = Math.max(-scale, Math.min(most, values[n] * scale));
            values[n] = (clipped + ROUNDER - ROUNDER) * step;
        }
    }
}
