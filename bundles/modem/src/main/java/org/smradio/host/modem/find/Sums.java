package org.smradio.host.modem.find;

import java.util.Arrays;
import org.smradio.dsp.stream.VectorOperations;

/** Sums over long runs, which stay exact enough by going in pieces. */
final class Sums {
    private static final int PIECE = 1024;
    private static final float[] ONES = new float[PIECE];

    static {
        Arrays.fill(ONES, 1);
    }

    private Sums() {}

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
}
