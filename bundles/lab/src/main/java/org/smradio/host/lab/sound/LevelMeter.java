package org.smradio.host.lab.sound;

import java.util.Arrays;
import org.smradio.api.signal.Complex;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.modem.Frame;

/** Measures the level, peak, DC and clipping of one antenna's stream, whether or not it holds frames. */
final class LevelMeter {
    /** One step below 1 on a converter of 7 bits or more. */
    private static final float FULL_SCALE = 0.98f;

    private static final int BLOCK = 1024;
    private static final double QUIET_SHARE = 0.05;
    private static final int LOWEST_DB = -200;
    private static final int STEPS_PER_DB = 10;

    /** A histogram of the blocks' powers. */
    private final long[] blocks = new long[-2 * LOWEST_DB * STEPS_PER_DB];

    private long count;
    private long clipped;
    private long broken;
    private double sumRe;
    private double sumIm;
    private double energy;
    private float peak;

    // Sums over the frames.
    private double frameLevel;
    private double silence;
    private double quantisation;

    void add(float[] re, float[] im, int length) {
        for (int from = 0; from < length; from += BLOCK) {
            addBlock(re, im, from, Math.min(BLOCK, length - from));
        }
    }

    private void addBlock(float[] re, float[] im, int from, int length) {
        double blockRe = 0;
        double blockIm = 0;
        double squares = 0;
        for (int n = from; n < from + length; n++) {
            float larger = Math.max(Math.abs(re[n]), Math.abs(im[n]));
            if (Float.isFinite(larger)) {
                blockRe += re[n];
                blockIm += im[n];
                squares += (double) re[n] * re[n] + (double) im[n] * im[n];
                peak = Math.max(peak, larger);
                clipped += larger >= FULL_SCALE ? 1 : 0;
            } else {
                broken++;
            }
        }
        count += length;
        sumRe += blockRe;
        sumIm += blockIm;
        energy += squares;
        double power = (squares - (blockRe * blockRe + blockIm * blockIm) / length) / length;
        if (length == BLOCK && power > 0) {
            long step = Math.round((Powers.decibels(power) - LOWEST_DB) * STEPS_PER_DB);
            blocks[(int) Math.max(0, Math.min(blocks.length - 1, step))]++;
        }
    }

    void add(Frame frame, int rx) {
        frameLevel += frame.level(rx);
        silence += frame.noiseInSilence(rx);
        quantisation += frame.quantisationNoise(rx);
    }

    /** Without frames, the noise is taken from the quietest blocks, and what needs frames is NaN. */
    Sounding.Input result(Powers powers, int rx) {
        long frames = powers.frames();
        return new Sounding.Input(
                Powers.decibels(frames == 0 ? Math.max(0, energy / count - dc().power()) : frameLevel / frames),
                2 * Powers.decibels(peak),
                (double) clipped / count,
                (double) broken / count,
                dc(),
                frames == 0 ? quietDb() : Powers.decibels(powers.noise(rx)),
                Powers.decibels(silence / frames),
                Powers.decibels(quantisation / frames),
                frames == 0 ? Double.NaN : Powers.decibels(powers.snr(rx)));
    }

    private Complex dc() {
        return new Complex(sumRe / count, sumIm / count);
    }

    private double quietDb() {
        double left = QUIET_SHARE * Arrays.stream(blocks).sum();
        for (int step = 0; step < blocks.length; step++) {
            left -= (double) blocks[step];
            if (left < 0) {
                return LOWEST_DB + (double) step / STEPS_PER_DB;
            }
        }
        return Double.NaN;
    }
}
