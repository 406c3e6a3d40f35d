package org.smradio.host.link.rx;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;

/** Measures the level, peak, DC and clipping of a stream, whether or not it holds frames. A power of 1 is 0 dBFS. */
public final class LevelMeter {
    /** One step below 1 on a converter of 7 bits or more. */
    private static final float FULL_SCALE = 0.98f;

    private static final int BLOCK = 1024;
    private static final double QUIET_SHARE = 0.05;
    private static final int LOWEST_DB = -200;
    private static final int STEPS_PER_DB = 10;

    /** A histogram of the blocks' powers. */
    private final long[] blocks = new long[-2 * LOWEST_DB * STEPS_PER_DB];

    private final int stride;
    private long count;
    private long fullScale;
    private long clipped;
    private long broken;
    private double sumRe;
    private double sumIm;
    private double energy;
    private float peak;

    /**
     * What has been measured. The shares are of the samples.
     *
     * @param power with the DC
     * @param quietDb the power of the quietest blocks, without their DC; NaN unless the stride is 1
     * @param fullScaleShare samples at or beyond full scale, of which {@code clippedShare} leaves out those beyond
     * @param brokenShare samples that are NaN or infinite
     */
    public record Levels(
            double power,
            double peak,
            Complex dc,
            double quietDb,
            double fullScaleShare,
            double clippedShare,
            double brokenShare) {}

    /** It looks at one sample in {@code stride}. */
    public LevelMeter(int stride) {
        this.stride = stride;
    }

    /** Whether a sample lies at a converter's limit. One beyond it has met no converter. */
    public static boolean clips(float re, float im) {
        float peak = Math.max(Math.abs(re), Math.abs(im));
        return peak >= FULL_SCALE && peak <= 1;
    }

    public synchronized void add(Samples samples, int channel) {
        for (int from = 0; from < samples.length(); from += BLOCK) {
            addBlock(samples.re(channel), samples.im(channel), from, Math.min(BLOCK, samples.length() - from));
        }
    }

    public synchronized Levels levels() {
        Complex dc = new Complex(sumRe / count, sumIm / count);
        return new Levels(
                energy / count,
                peak,
                dc,
                quietDb(),
                (double) fullScale / count,
                (double) clipped / count,
                (double) broken / count);
    }

    private void addBlock(float[] re, float[] im, int from, int length) {
        double blockRe = 0;
        double blockIm = 0;
        double squares = 0;
        for (int n = from; n < from + length; n += stride) {
            count++;
            float larger = Math.max(Math.abs(re[n]), Math.abs(im[n]));
            if (Float.isFinite(larger)) {
                blockRe += re[n];
                blockIm += im[n];
                squares += (double) re[n] * re[n] + (double) im[n] * im[n];
                peak = Math.max(peak, larger);
                fullScale += larger >= FULL_SCALE ? 1 : 0;
                clipped += clips(re[n], im[n]) ? 1 : 0;
            } else {
                broken++;
            }
        }
        sumRe += blockRe;
        sumIm += blockIm;
        energy += squares;
        double power = (squares - (blockRe * blockRe + blockIm * blockIm) / length) / length;
        if (length == BLOCK * stride && power > 0) {
            long step = Math.round((10 * Math.log10(power) - LOWEST_DB) * STEPS_PER_DB);
            blocks[(int) Math.max(0, Math.min(blocks.length - 1, step))]++;
        }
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
