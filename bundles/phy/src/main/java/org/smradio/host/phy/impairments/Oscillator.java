package org.smradio.host.phy.impairments;

import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Mixer;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.phy.config.FrontEndKeys;

/**
 * The local oscillators of both ends, which all antennas share: a carrier frequency offset, and phase noise. The phase
 * noise is a Wiener process, so the line is Lorentzian.
 */
public final class Oscillator implements Impairment {
    private final double turnsPerSample;
    private final Mixer mixer = new Mixer();
    private final GaussianStream steps;
    private final double stepScale;
    private final float[] turnRe = new float[GaussianStream.PAGE];
    private final float[] turnIm = new float[GaussianStream.PAGE];

    /** The carrier has the phase {@link #startTurns} at this time. */
    private long startTime;

    private double startTurns;

    /** How far the phase noise has walked, in radians. */
    private double walked;

    /** Takes what it needs from the values of {@link FrontEndKeys}. Its phase is 0 at time 0. */
    public Oscillator(Settings frontEnd, double sampleRate, long seed) {
        turnsPerSample = frontEnd.get(FrontEndKeys.CFO_HZ) / sampleRate;
        steps = new GaussianStream(seed, "phase noise");
        // A step has the variance 2π·linewidth·t, and a real part of the stream has 1/2.
        stepScale = Math.sqrt(4 * Math.PI * (frontEnd.get(FrontEndKeys.LINEWIDTH_HZ) / sampleRate));
    }

    /** Starts with the phase that another has at this time. */
    void continueFrom(Oscillator old, long time) {
        setPhase(time, old.carrierTurns(time) + old.walked / (2 * Math.PI));
    }

    /**
     * Starts a block at this time with the phase that an ideal synchroniser leaves: its mean is 0 over the samples from
     * {@code from} up to {@code to}.
     */
    public void synchronise(long time, int from, int to) {
        double radians = 0;
        double sum = 0;
        for (int n = 0; stepScale > 0 && n < to; n++) {
            int at = steps.turnTo(time + n);
            radians += stepScale * steps.re()[at];
            sum += n >= from ? radians : 0;
        }
        setPhase(time, -turnsPerSample * (from + to - 1) / 2);
        walked = -sum / (to - from);
    }

    @Override
    public void apply(Samples samples, long time) {
        for (int antenna = 0; (turnsPerSample != 0 || startTurns != 0) && antenna < samples.channels(); antenna++) {
            mixer.shift(
                    samples.re(antenna), samples.im(antenna), 0, samples.length(), carrierTurns(time), turnsPerSample);
        }
        for (int done = 0; stepScale > 0 && done < samples.length(); ) {
            int from = steps.turnTo(time + done);
            int count = Math.min(GaussianStream.PAGE - from, samples.length() - done);
            for (int n = 0; n < count; n++) {
                walked += stepScale * steps.re()[from + n];
                turnRe[n] = (float) Sine.cos(walked);
                turnIm[n] = (float) Sine.sin(walked);
            }
            for (int antenna = 0; antenna < samples.channels(); antenna++) {
                VectorOperations.multiply(
                        samples.re(antenna), samples.im(antenna), done, turnRe, turnIm, 0, 1, 0, count);
            }
            done += count;
        }
    }

    private double carrierTurns(long time) {
        return startTurns + turnsPerSample * (time - startTime);
    }

    private void setPhase(long time, double turns) {
        startTime = time;
        startTurns = turns - Math.rint(turns);
    }
}
