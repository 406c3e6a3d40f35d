package org.smradio.host.link.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Mixer;
import org.smradio.dsp.stream.VectorOperations;

/** Finds spurs and bursts in samples that need not hold a frame. */
public final class Interference {
    private static final int BINS = 2048;
    private static final int MOST_SPURS = 4;

    /** A spur's bin has this many times the power of those at {@link #BESIDE} bins from it. */
    private static final double PROMINENCE = 10;

    private static final int BESIDE = 6;

    /** The least power of a spur, relative to all that was received. */
    private static final double LEAST_SPUR = 0.01;

    private static final int BLOCK = 256;

    /** The share of the blocks that is taken to be free of bursts. A frame's silence takes far less. */
    private static final double QUIET_SHARE = 0.15;

    private static final double BURST_RISE = 8;

    /** Over the median. */
    private static final double BLANKED_RISE = 3;

    /** A transmitter that starts or stops makes a rise or two as well. */
    private static final int LEAST_BURSTS = 4;

    private Interference() {}

    /** Notches the spurs in place, and returns them with their levels above all that is left. */
    public static List<Impairments.Spur> removeSpurs(Samples samples, double rate) {
        List<Impairments.Spur> found = new ArrayList<>();
        double left = energy(samples, 0, samples.length());
        while (found.size() < MOST_SPURS && samples.length() >= 4 * BINS) {
            double frequency = strongestTone(periodogram(samples));
            if (Double.isNaN(frequency)) {
                break;
            }
            notch(samples, frequency);
            double before = left;
            left = energy(samples, 0, samples.length());
            found.add(new Impairments.Spur(frequency * rate, 10 * Math.log10(before - left)));
        }
        double restDb = 10 * Math.log10(left);
        return found.stream()
                .map(spur -> new Impairments.Spur(spur.frequencyHz(), spur.levelDb() - restDb))
                .toList();
    }

    /** Sets the bursts to 0, with a block on each side. */
    public static void blankBursts(Samples samples) {
        double[] powers = blockPowers(samples);
        double limit = BLANKED_RISE * quantile(powers, 0.5);
        for (int block = 0; block < powers.length; block++) {
            for (int rx = 0; powers[block] > limit && rx < samples.channels(); rx++) {
                int from = Math.max(0, block - 1) * BLOCK;
                int to = Math.min(samples.length(), (block + 2) * BLOCK);
                Arrays.fill(samples.re(rx), from, to, 0);
                Arrays.fill(samples.im(rx), from, to, 0);
            }
        }
    }

    /** The share of the time in which the power is far above its usual level; 0 unless that happens again and again. */
    static double burstShare(Samples samples) {
        double[] powers = blockPowers(samples);
        double limit = BURST_RISE * quantile(powers, QUIET_SHARE);
        long bursts = IntStream.range(1, powers.length)
                .filter(block -> powers[block] > limit && powers[block - 1] <= limit)
                .count();
        long hit = Arrays.stream(powers).filter(power -> power > limit).count();
        // On average, half of the block at each end of a burst lies outside it.
        return bursts < LEAST_BURSTS || limit == 0 ? 0 : Math.max(hit / 2.0, (double) (hit - bursts)) / powers.length;
    }

    private static double[] blockPowers(Samples samples) {
        return IntStream.range(0, samples.length() / BLOCK)
                .mapToDouble(block -> energy(samples, block * BLOCK, BLOCK))
                .toArray();
    }

    private static double quantile(double[] values, double share) {
        return Arrays.stream(values)
                .sorted()
                .skip((long) (share * values.length))
                .findFirst()
                .orElse(0);
    }

    private static double energy(Samples samples, int from, int count) {
        double sum = 0;
        for (int rx = 0; rx < samples.channels(); rx++) {
            for (int at = from; at < from + count; at += BLOCK) {
                sum += VectorOperations.energy(samples.re(rx), samples.im(rx), at, Math.min(BLOCK, from + count - at));
            }
        }
        return sum;
    }

    /** Welch's, with Hann's window, summed over the antennas. */
    private static double[] periodogram(Samples samples) {
        DoubleFFT_1D fft = new DoubleFFT_1D(BINS);
        double[] hann = IntStream.range(0, BINS)
                .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / BINS), 2))
                .toArray();
        double[] values = new double[2 * BINS];
        double[] powers = new double[BINS];
        for (int rx = 0; rx < samples.channels(); rx++) {
            for (int from = 0; from + BINS <= samples.length(); from += BINS) {
                for (int i = 0; i < BINS; i++) {
                    values[2 * i] = hann[i] * samples.re(rx)[from + i];
                    values[2 * i + 1] = hann[i] * samples.im(rx)[from + i];
                }
                fft.complexForward(values);
                for (int bin = 0; bin < BINS; bin++) {
                    powers[bin] += values[2 * bin] * values[2 * bin] + values[2 * bin + 1] * values[2 * bin + 1];
                }
            }
        }
        return powers;
    }

    /** In cycles per sample; NaN if no peak is a spur. */
    private static double strongestTone(double[] powers) {
        int peak = IntStream.range(0, BINS)
                .boxed()
                .max(Comparator.comparingDouble(bin -> powers[bin]))
                .orElseThrow();
        double beside = Math.max(powers[(peak + BESIDE) % BINS], powers[(peak + BINS - BESIDE) % BINS]);
        if (!(powers[peak] > PROMINENCE * beside
                && powers[peak] > LEAST_SPUR * Arrays.stream(powers).sum())) {
            return Double.NaN;
        }
        // Exact for one tone under Hann's window.
        double below = Math.sqrt(powers[(peak + BINS - 1) % BINS]);
        double above = Math.sqrt(powers[(peak + 1) % BINS]);
        double frequency = (peak + 2 * (above - below) / (below + 2 * Math.sqrt(powers[peak]) + above)) / BINS;
        return frequency - Math.rint(frequency);
    }

    /** Subtracts the tone's moving average over as many samples as the periodogram has bins. */
    private static void notch(Samples samples, double frequency) {
        Mixer mixer = new Mixer();
        for (int rx = 0; rx < samples.channels(); rx++) {
            mixer.shift(samples.re(rx), samples.im(rx), 0, samples.length(), 0, -frequency);
            subtractMovingAverage(samples.re(rx), samples.length());
            subtractMovingAverage(samples.im(rx), samples.length());
            mixer.shift(samples.re(rx), samples.im(rx), 0, samples.length(), 0, frequency);
        }
    }

    private static void subtractMovingAverage(float[] values, int length) {
        double[] sums = new double[length + 1];
        for (int i = 0; i < length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        for (int i = 0; i < length; i++) {
            int from = Math.max(0, Math.min(length - BINS, i - BINS / 2));
            values[i] -= (float) ((sums[from + BINS] - sums[from]) / BINS);
        }
    }
}
