package org.smradio.host.modem.sync;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.Layout;

/** Estimates the residual CFO by squaring a word's BPSK chips. Offsets are in radians per sample of the waveform. */
final class ResidualCfoSearch {
    /** One step of the search grid rotates the furthest slot by this many radians. */
    private static final double STEP = 0.2;

    /** The penalty on an offset at the end of the range, which the preamble has made unlikely. */
    private static final double PRIOR = 0.3;

    private final int[] lags;
    private final double step;
    private final double[] metrics;
    private final double[] peaks;
    private final double[] candidates = new double[LANES];

    ResidualCfoSearch(Layout layout) {
        lags = new int[layout.wordSlots()];
        Arrays.setAll(lags, slot -> layout.wordSlot(0, slot) - layout.training(0, layout.wordPort(slot)));
        step = STEP / Arrays.stream(lags).max().orElseThrow();
        metrics = new double[2 * (int) Math.ceil(Math.PI / layout.slot().cycle() / step) + 1];
        peaks = new double[metrics.length];
    }

    /** The distance from a slot's training to the slot. */
    int lag(int slot) {
        return lags[slot];
    }

    /** Ranks the offsets that make the chips most nearly real, and returns how many there are. */
    int find(Samples chips) {
        Arrays.fill(metrics, 0);
        for (int slot = 0; slot < lags.length; slot++) {
            addSquares(chips.re(slot), chips.im(slot), lags[slot]);
        }
        for (int i = 1; i + 1 < metrics.length; i++) {
            boolean peak = metrics[i] > metrics[i - 1] && metrics[i] >= metrics[i + 1];
            peaks[i] = peak ? metrics[i] * (1 - PRIOR * Statistics.square(offset(i) / offset(0))) : 0;
        }
        int count = 0;
        for (int best = Statistics.argMax(peaks); count < LANES && peaks[best] > 0; best = Statistics.argMax(peaks)) {
            candidates[count++] = offset(best);
            peaks[best] = 0;
        }
        return count;
    }

    double get(int rank) {
        return candidates[rank];
    }

    /** Refines a candidate by least squares, once the chips' bits are known. */
    double refine(double cfo, Samples chips, byte[] bits) {
        double moment = 0;
        double weight = Double.MIN_NORMAL;
        for (int slot = 0, bit = 0; slot < lags.length; slot++) {
            double re = 0;
            double im = 0;
            for (int chip = 0; chip < chips.capacity(); chip++, bit++) {
                re += (1 - 2 * bits[bit]) * chips.re(slot)[chip];
                im += (1 - 2 * bits[bit]) * chips.im(slot)[chip];
            }
            double left = Math.IEEEremainder(Math.atan2(im, re) - cfo * lags[slot], 2 * Math.PI);
            moment += Math.hypot(re, im) * lags[slot] * left;
            weight += Math.hypot(re, im) * lags[slot] * lags[slot];
        }
        return cfo + moment / weight;
    }

    private double offset(int index) {
        int steps = index - metrics.length / 2;
        return steps * step;
    }

    private void addSquares(float[] re, float[] im, int lag) {
        double squaresRe =
                VectorOperations.dot(re, 0, re, 0, re.length) - VectorOperations.dot(im, 0, im, 0, re.length);
        double squaresIm = 2 * VectorOperations.dot(re, 0, im, 0, re.length);
        double stepRe = Math.cos(2 * step * lag);
        double stepIm = Math.sin(2 * step * lag);
        double cos = Math.cos(2 * offset(0) * lag);
        double sin = Math.sin(2 * offset(0) * lag);
        for (int i = 0; i < metrics.length; i++) {
            metrics[i] += squaresRe * cos + squaresIm * sin;
            double next = cos * stepRe - sin * stepIm;
            sin = cos * stepIm + sin * stepRe;
            cos = next;
        }
    }
}
