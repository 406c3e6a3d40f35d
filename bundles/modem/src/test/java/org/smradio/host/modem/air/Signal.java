package org.smradio.host.modem.air;

/** Complex samples, {@code [antenna][sample]}. */
final class Signal {
    final float[][] re;
    final float[][] im;

    Signal(int antennas, int length) {
        re = new float[antennas][length];
        im = new float[antennas][length];
    }

    int antennas() {
        return re.length;
    }

    int length() {
        return re[0].length;
    }

    /** Copies {@code count} samples of every antenna. */
    void copyFrom(Signal source, int from, int to, int count) {
        for (int antenna = 0; antenna < antennas(); antenna++) {
            System.arraycopy(source.re[antenna], from, re[antenna], to, count);
            System.arraycopy(source.im[antenna], from, im[antenna], to, count);
        }
    }
}
