package org.smradio.host.modem.find;

import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Mixer;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;

/** What is known so far of the frame at hand, and the stream as corrected by that. Each step refines it. */
final class Lock {
    /** No clock is taken to be further off. */
    static final double MOST_STRETCH = 500e-6;

    private final StreamBuffer stream;
    private final int oversampling;
    private final Mixer mixer = new Mixer();

    /** For each antenna, as are the next three. */
    final float[] dcRe;

    final float[] dcIm;

    /** The variance of a sample of the radio, from the noise in the band; 0 on an antenna that gives nothing. */
    final double[] noise;

    /** The mean power of a tone of the training, with its noise, in the same unit. */
    final double[] power;

    /** The carrier offset. */
    double turnsPerSample;

    /** How much longer the frame is than it was sent, as a share. */
    double stretch;

    /** The stream's index at which the frame starts, if it had no stretch. */
    private double origin;

    private final double pivot;
    private long anchor;

    Lock(AirFormat format, StreamBuffer stream) {
        this.stream = stream;
        oversampling = format.oversampling();
        dcRe = new float[format.rx()];
        dcIm = new float[format.rx()];
        noise = new double[format.rx()];
        power = new double[format.rx()];
        Layout layout = format.layout();
        pivot = (layout.training(0, 0)
                        + layout.training(0, format.ports().count() - 1)
                        + layout.slot().body())
                / 2.0;
    }

    void start(long index, double carrier) {
        origin = (double) index;
        anchor = index;
        turnsPerSample = carrier;
        stretch = 0;
    }

    /** Moves the frame later, by samples of the radio. */
    void delay(double samples) {
        origin += samples;
    }

    /** The middle of the training, which the stretch leaves where it is. */
    double pivot() {
        return pivot;
    }

    /** The stream's index of a place in the frame. */
    double position(double place) {
        return origin + oversampling * (place + stretch * (place - pivot));
    }

    long index(double place) {
        return Math.round(position(place));
    }

    /** What makes an antenna's noise 1. */
    float weight(int rx) {
        return noise[rx] > 0 ? (float) (1 / Math.sqrt(noise[rx])) : 0;
    }

    /** Copies samples to the start of a row, without their DC and their carrier offset. */
    void read(int rx, long from, int count, Samples rows, int row) {
        read(rx, from, count, 1, 0, 0, rows, row);
    }

    /** As above, times a gain, and turned back by a further phase and its slope, in turns. */
    void read(int rx, long from, int count, float gain, double phase, double slope, Samples rows, int row) {
        VectorOperations.centre(stream.re(rx), stream.offset(from), dcRe[rx], gain, rows.re(row), 0, count);
        VectorOperations.centre(stream.im(rx), stream.offset(from), dcIm[rx], gain, rows.im(row), 0, count);
        double turns = turnsPerSample * (from - anchor) + phase;
        mixer.shift(rows.re(row), rows.im(row), 0, count, -turns, -(turnsPerSample + slope));
    }
}
