package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;

/** Means, powers and peaks. Long sums are taken in pieces, which keeps the rounding error of floats small. */
final class Statistics {
    private static final int PIECE = 1024;
    private static final float[] ONES = new float[PIECE];

    static {
        Arrays.fill(ONES, 1);
    }

    private Statistics() {}

    static float mean(float[] values, int from, int count) {
        double sum = 0;
        for (int done = 0; done < count; done += PIECE) {
            sum += VectorOperations.dot(values, from + done, ONES, 0, Math.min(PIECE, count - done));
        }
        return (float) (sum / count);
    }

    static double power(float[] re, float[] im, int from, int count) {
        double sum = 0;
        for (int done = 0; done < count; done += PIECE) {
            sum += VectorOperations.energy(re, im, from + done, Math.min(PIECE, count - done));
        }
        return sum / count;
    }

    static double square(double value) {
        return value * value;
    }

    /** The power at each index, summed over the rows. */
    static void powerProfile(Samples rows, double[] powers) {
        Arrays.fill(powers, 0);
        for (int row = 0; row < rows.channels(); row++) {
            float[] re = rows.re(row);
            float[] im = rows.im(row);
            for (int i = 0; i < powers.length; i++) {
                powers[i] += re[i] * re[i] + im[i] * im[i];
            }
        }
    }

    static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** The fractional index of the maximum, by parabolic interpolation. */
    static double interpolatedPeak(double[] values) {
        int best = argMax(values);
        if (best == 0 || best == values.length - 1) {
            return best;
        }
        double bend = 2 * values[best] - values[best - 1] - values[best + 1];
        return bend > 0 ? best + (values[best + 1] - values[best - 1]) / (2 * bend) : best;
    }

    /** The median of the first values, by quickselect, which reorders them. */
    static double median(double[] values, int count) {
        int middle = count / 2;
        for (int from = 0, to = count - 1; from < to; ) {
            double pivot = values[middle];
            int low = from;
            int high = to;
            while (low <= high) {
                if (values[low] < pivot) {
                    low++;
                } else if (values[high] > pivot) {
                    high--;
                } else {
                    double swapped = values[low];
                    values[low++] = values[high];
                    values[high--] = swapped;
                }
            }
            from = high < middle ? low : from;
            to = middle < low ? high : to;
        }
        return values[middle];
    }
}
