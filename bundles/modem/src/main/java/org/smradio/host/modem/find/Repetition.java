package org.smradio.host.modem.find;

import org.smradio.host.phy.config.SlotShape;

/**
 * How well one antenna repeats itself as a preamble slot does, at each place of a page. It works on the sum of every
 * few samples, which leaves out most of the noise around a narrow band, and on hops of several such sums.
 */
final class Repetition {
    private final int decimation;
    private final int period;
    private final int hop;
    private final float[] re;
    private final float[] im;

    /** Running sums, by hop, of x[n + period]·x*[n] and of |x[n]|²; then what one slot makes of them. */
    private final double[] productsRe;

    private final double[] productsIm;
    private final double[] energies;
    private double pageEnergy;

    /**
     * For pages of a fixed size.
     *
     * @param period of the preamble, after the decimation
     */
    Repetition(int decimation, int period, int hop, int hops) {
        this.decimation = decimation;
        this.period = period;
        this.hop = hop;
        re = new float[hops * hop + period];
        im = new float[re.length];
        productsRe = new double[hops + 1];
        productsIm = new double[hops + 1];
        energies = new double[hops + 1];
    }

    /** Samples of the radio that a page reads. */
    int samples() {
        return re.length * decimation;
    }

    void measure(StreamBuffer stream, int rx, long from) {
        decimate(stream.re(rx), stream.offset(from), re);
        decimate(stream.im(rx), stream.offset(from), im);
        accumulate();
        pageEnergy = energies[energies.length - 1];
        int two = hopsIn(2);
        int three = hopsIn(3);
        int four = hopsIn(SlotShape.REPEATS);
        for (int i = 0; i + four < energies.length; i++) {
            productsRe[i] = 2 * productsRe[i + two] - productsRe[i] - productsRe[i + three];
            productsIm[i] = 2 * productsIm[i + two] - productsIm[i] - productsIm[i + three];
            energies[i] = (energies[i + four] - energies[i]) * three / four;
        }
    }

    /** For a slot whose body starts at a hop: its repeats' products with the signs (+, +, −). */
    double[] productsRe() {
        return productsRe;
    }

    double[] productsIm() {
        return productsIm;
    }

    /** What the products' magnitude would be without noise. */
    double[] energies() {
        return energies;
    }

    double pageEnergy() {
        return pageEnergy;
    }

    private int hopsIn(int periods) {
        return (periods * period + hop / 2) / hop;
    }

    /** Also takes out the DC, as the median of three means, which one burst cannot move. */
    private void decimate(float[] from, int at, float[] to) {
        if (decimation == 1) {
            System.arraycopy(from, at, to, 0, to.length);
        } else {
            for (int i = 0; i < to.length; i++) {
                to[i] = from[at + i * decimation] + from[at + i * decimation + 1];
            }
            for (int part = 2; part < decimation; part++) {
                for (int i = 0; i < to.length; i++) {
                    to[i] += from[at + i * decimation + part];
                }
            }
        }
        int third = to.length / 3;
        float a = Sums.mean(to, 0, third);
        float b = Sums.mean(to, third, third);
        float dc = Math.max(Math.min(a, b), Math.min(Math.max(a, b), Sums.mean(to, 2 * third, third)));
        for (int i = 0; i < to.length; i++) {
            to[i] -= dc;
        }
    }

    private void accumulate() {
        productsRe[0] = 0;
        productsIm[0] = 0;
        energies[0] = 0;
        for (int block = 0, i = 0; block + 1 < energies.length; block++) {
            float sumRe = 0;
            float sumIm = 0;
            float energy = 0;
            for (int end = i + hop; i < end; i++) {
                sumRe += re[i + period] * re[i] + im[i + period] * im[i];
                sumIm += im[i + period] * re[i] - re[i + period] * im[i];
                energy += re[i] * re[i] + im[i] * im[i];
            }
            productsRe[block + 1] = productsRe[block] + sumRe;
            productsIm[block + 1] = productsIm[block] + sumIm;
            energies[block + 1] = energies[block] + energy;
        }
    }
}
