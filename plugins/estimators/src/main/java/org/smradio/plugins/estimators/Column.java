package org.smradio.plugins.estimators;

import org.smradio.api.signal.Complex;

/** A complex vector in double precision, for building tables. */
final class Column {
    private final double[] re;
    private final double[] im;

    Column(int size) {
        re = new double[size];
        im = new double[size];
    }

    int size() {
        return re.length;
    }

    Complex get(int i) {
        return new Complex(re[i], im[i]);
    }

    void set(int i, Complex value) {
        re[i] = value.re();
        im[i] = value.im();
    }

    /** thisᴴ·other, over the first entries. */
    Complex dot(Column other, int entries) {
        double sumRe = 0;
        double sumIm = 0;
        for (int i = 0; i < entries; i++) {
            sumRe += re[i] * other.re[i] + im[i] * other.im[i];
            sumIm += re[i] * other.im[i] - im[i] * other.re[i];
        }
        return new Complex(sumRe, sumIm);
    }

    /** this += weight·other. */
    void add(Complex weight, Column other) {
        double weightRe = weight.re();
        double weightIm = weight.im();
        for (int i = 0; i < re.length; i++) {
            re[i] += weightRe * other.re[i] - weightIm * other.im[i];
            im[i] += weightRe * other.im[i] + weightIm * other.re[i];
        }
    }

    /** The first entries, each times its weight. */
    Column tapered(double[] weights) {
        Column tapered = new Column(weights.length);
        for (int i = 0; i < weights.length; i++) {
            tapered.re[i] = re[i] * weights[i];
            tapered.im[i] = im[i] * weights[i];
        }
        return tapered;
    }
}
