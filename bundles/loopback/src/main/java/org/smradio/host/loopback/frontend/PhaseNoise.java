package org.smradio.host.loopback.frontend;

import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;

/** A free-running oscillator that all antennas share: the phase is a random walk, and the line is Lorentzian. */
public final class PhaseNoise implements Fault {
    private final Gaussians steps;
    private final double stepScale;
    private final float[] turnRe = new float[Gaussians.PAGE];
    private final float[] turnIm = new float[Gaussians.PAGE];
    private double phase;

    /** For the line's full width at half its height, over the sample rate. */
    public PhaseNoise(long seed, double linewidth) {
        steps = new Gaussians(seed, "phase noise");
        // A step has the variance 2π·linewidth, and a real part of the Gaussians has 1/2.
        stepScale = Math.sqrt(4 * Math.PI * linewidth);
    }

    /** How far it has walked. */
    double turns() {
        return phase / (2 * Math.PI);
    }

    @Override
    public void apply(Samples samples, long time) {
        for (int done = 0; stepScale > 0 && done < samples.length(); ) {
            int from = steps.turnTo(time + done);
            int count = Math.min(Gaussians.PAGE - from, samples.length() - done);
            for (int n = 0; n < count; n++) {
                phase += stepScale * steps.re()[from + n];
                turnRe[n] = (float) Math.cos(phase);
                turnIm[n] = (float) Math.sin(phase);
            }
            for (int antenna = 0; antenna < samples.channels(); antenna++) {
                VectorOperations.multiply(
                        samples.re(antenna), samples.im(antenna), done, turnRe, turnIm, 0, 1, 0, count);
            }
            done += count;
        }
    }
}
