package org.smradio.host.modem.find;

import java.util.Arrays;
import org.smradio.api.radio.Samples;

/** Finds where power lies. */
final class Peaks {
    private Peaks() {}

    /** The power at each index, summed over the rows. */
    static void profile(Samples rows, double[] powers) {
        Arrays.fill(powers, 0);
        for (int row = 0; row < rows.channels(); row++) {
            float[] re = rows.re(row);
            float[] im = rows.im(row);
            for (int i = 0; i < powers.length; i++) {
                powers[i] += re[i] * re[i] + im[i] * im[i];
            }
        }
    }

    static int highest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** Where the highest value lies between the indices, by a parabola through it and its neighbours. */
    static double summit(double[] values) {
        int best = highest(values);
        if (best == 0 || best == values.length - 1) {
            return best;
        }
        double bend = 2 * values[best] - values[best - 1] - values[best + 1];
        return bend > 0 ? best + (values[best + 1] - values[best - 1]) / (2 * bend) : best;
    }
}
