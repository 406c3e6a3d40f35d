package org.smradio.host.modem.air;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Takes samples through a {@link Multipath} channel to a receiver with its own sample clock, by overlap-save. Each block
 * is filtered with the channel and timing of its start and of its end, and fades from one result to the other. Inner
 * loops use one index for all arrays, so that the JIT compiler vectorises them.
 */
final class Propagation {
    static final int BLOCK = 512;

    /** The receiver's filter is flat up to this part of the sample rate, and falls as a cosine to 0 at half the rate. */
    static final double PASSBAND = 0.42;

    /** Samples on each side for that filter's tails. */
    private static final int MARGIN = 32;

    /** Linear interpolation over this part of a Doppler period has an error below −45 dB. */
    private static final double LONGEST_HOP = 0.04;

    private final FloatFFT_1D fft = new FloatFFT_1D(BLOCK);
    private final Multipath channel;
    private final double clockOffset;
    private final double rate;
    private final int history;
    private final int hop;

    /** {@code [path][bin]}, with the filter. */
    private final Signal steering;

    /** {@code [rx·tx][bin]}. */
    private final Signal response;

    private final Signal spectra;
    private final Signal advanced;
    private final Signal ramp = new Signal(1, BLOCK);
    private final Signal sum = new Signal(1, BLOCK);
    private final float[] work = new float[2 * BLOCK];

    /** The clock offset is relative, and positive if the transmitter's clock is the faster one. */
    Propagation(Multipath channel, double rate, double clockOffset) {
        this.channel = channel;
        this.rate = rate;
        this.clockOffset = clockOffset;
        history = MARGIN + (int) Math.ceil(rate * channel.delays[channel.delays.length - 1]);
        hop = (int) Math.min(BLOCK - history - MARGIN, LONGEST_HOP * rate / channel.dopplerHz);
        steering = new Signal(channel.delays.length, BLOCK);
        response = new Signal(channel.rx * channel.tx, BLOCK);
        spectra = new Signal(channel.tx, BLOCK);
        advanced = new Signal(channel.tx, BLOCK);
        for (int bin = 0; bin < BLOCK; bin++) {
            double cycles = (double) bin / BLOCK - 0.5;
            double edge = Math.max(0, Math.abs(cycles) - PASSBAND) / (0.5 - PASSBAND);
            double filter = (1 + Math.cos(Math.PI * edge)) / 2 / BLOCK;
            for (int path = 0; path < channel.delays.length; path++) {
                double phase = -Air.TURN * cycles * rate * channel.delays[path];
                steering.re[path][bin] = (float) (filter * Math.cos(phase));
                steering.im[path][bin] = (float) (filter * Math.sin(phase));
            }
        }
    }

    /**
     * Output sample n is taken at the input's position {@code first} + n·(1 + clock offset). The input must reach a
     * {@link #BLOCK} further on both sides.
     */
    Signal carry(Signal sent, double first, int length) {
        Signal heard = new Signal(channel.rx, length);
        Signal[] gains = new Signal[response.antennas()];
        Arrays.setAll(gains, pair -> channel.gains(pair / channel.tx, pair % channel.tx, hop / rate, length / hop + 2));
        updateResponse(gains, 0);
        for (int at = 0; at < length; at += hop) {
            double position = first + at * (1 + clockOffset);
            int count = Math.min(hop, length - at);
            transform(sent, (int) position - history);
            advance(position % 1);
            for (int rx = 0; rx < channel.rx; rx++) {
                filter(rx);
                blend(heard.re[rx], heard.im[rx], at, count, 1, 0);
            }
            if (channel.dopplerHz > 0) {
                updateResponse(gains, at / hop + 1);
            }
            if (channel.dopplerHz > 0 || clockOffset != 0) {
                advance(position % 1 + hop * clockOffset);
                for (int rx = 0; rx < channel.rx; rx++) {
                    filter(rx);
                    blend(heard.re[rx], heard.im[rx], at, count, 0, 1f / hop);
                }
            }
        }
        return heard;
    }

    private void updateResponse(Signal[] gains, int step) {
        for (int pair = 0; pair < gains.length; pair++) {
            Arrays.fill(response.re[pair], 0);
            Arrays.fill(response.im[pair], 0);
            for (int path = 0; path < steering.antennas(); path++) {
                float re = gains[pair].re[path][step];
                float im = gains[pair].im[path][step];
                addScaled(response.re[pair], re, steering.re[path], -im, steering.im[path]);
                addScaled(response.im[pair], re, steering.im[path], im, steering.re[path]);
            }
        }
    }

    /** The spectra are in rising order of frequency. */
    private void transform(Signal sent, int from) {
        for (int tx = 0; tx < channel.tx; tx++) {
            interleave(sent.re[tx], sent.im[tx], from, 0);
            fft.complexForward(work);
            float[] re = spectra.re[tx];
            float[] im = spectra.im[tx];
            for (int i = 0; i < BLOCK; i++) {
                re[i ^ BLOCK / 2] = work[2 * i];
                im[i ^ BLOCK / 2] = work[2 * i + 1];
            }
        }
    }

    private void advance(double samples) {
        clear(ramp, 0);
        Air.addTone(ramp.re[0], ramp.im[0], 1, -Math.PI * samples, Air.TURN * samples / BLOCK);
        for (int tx = 0; tx < channel.tx; tx++) {
            clear(advanced, tx);
            addProduct(advanced, tx, spectra, tx, ramp, 0);
        }
    }

    private void filter(int rx) {
        clear(sum, 0);
        for (int tx = 0; tx < channel.tx; tx++) {
            addProduct(sum, 0, response, rx * channel.tx + tx, advanced, tx);
        }
        interleave(sum.re[0], sum.im[0], 0, BLOCK / 2);
        fft.complexInverse(work, false);
    }

    private void interleave(float[] re, float[] im, int from, int swap) {
        for (int i = 0; i < BLOCK; i++) {
            work[2 * i] = re[from + (i ^ swap)];
            work[2 * i + 1] = im[from + (i ^ swap)];
        }
    }

    /** Moves the output towards the filtered block, by a weight that rises from sample to sample. */
    private void blend(float[] re, float[] im, int at, int count, float firstWeight, float slope) {
        float weight = firstWeight;
        for (int i = 0; i < count; i++, weight += slope) {
            re[at + i] += weight * (work[2 * (history + i)] - re[at + i]);
            im[at + i] += weight * (work[2 * (history + i) + 1] - im[at + i]);
        }
    }

    private static void clear(Signal signal, int row) {
        Arrays.fill(signal.re[row], 0);
        Arrays.fill(signal.im[row], 0);
    }

    private static void addScaled(float[] out, float a, float[] x, float b, float[] y) {
        for (int i = 0; i < out.length; i++) {
            out[i] += a * x[i] + b * y[i];
        }
    }

    private static void addProduct(Signal out, int row, Signal x, int xRow, Signal y, int yRow) {
        addProducts(out.re[row], x.re[xRow], y.re[yRow], -1, x.im[xRow], y.im[yRow]);
        addProducts(out.im[row], x.re[xRow], y.im[yRow], 1, x.im[xRow], y.re[yRow]);
    }

    private static void addProducts(float[] out, float[] a, float[] b, float sign, float[] c, float[] d) {
        for (int i = 0; i < out.length; i++) {
            out[i] += a[i] * b[i] + sign * c[i] * d[i];
        }
    }
}
