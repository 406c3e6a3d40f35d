package org.smradio.host.modem.find;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.phy.config.SlotShape;

/**
 * Each port's channel as one round of training shows it, rid of the noise at delays without an echo. Words and pilots
 * are read against it, so the finder needs to know nothing of the scheme. Its unit is the antenna's noise.
 */
final class References {
    /** Delays for each sample of a single carrier, whose timing matters to a small part of one. */
    private static final int FINE = 8;

    /** Prefers echoes in the middle of the window, where that loses next to nothing. */
    private static final double CENTRING = 1e-3;

    private final AirFormat format;
    private final Lock lock;
    private final SlotSpectra spectra;
    private final double[] places;
    private final int fine;

    /** The conjugate of the training, by bin. */
    private final Samples unchirp;

    /** {@code [port·rx + antenna][bin]}. */
    private final Samples channels;

    private final Samples delays;
    private final RowDft toDelay;
    private final RowDft toFrequency;
    private final double[] profile;
    private final float[] shrink;
    private final double[] captured;

    References(AirFormat format, Lock lock) {
        this.format = format;
        this.lock = lock;
        SlotShape slot = format.slot();
        places = new double[format.ports().count()];
        spectra = new SlotSpectra(format, lock, places.length);
        fine = format.pulse().shapes() ? FINE : 1;
        unchirp = new Samples(1, bins());
        for (int bin = 0; bin < bins(); bin++) {
            Complex tone = format.known().trainingTone(bin - bins() / 2);
            unchirp.re(0)[bin] = (float) tone.re();
            unchirp.im(0)[bin] = (float) -tone.im();
        }
        channels = new Samples(places.length * format.rx(), bins());
        delays = new Samples(channels.channels(), slot.body() * fine);
        toDelay = RowDft.inverse(delays.capacity());
        toFrequency = RowDft.forward(delays.capacity());
        profile = new double[delays.capacity()];
        shrink = new float[delays.capacity()];
        captured = new double[(slot.taps() - 1 + slot.prefix()) * fine + 1];
    }

    int bins() {
        return spectra.bins();
    }

    /** Reads the training before a word. */
    void measure(int word) {
        for (int port = 0; port < places.length; port++) {
            places[port] = format.layout().training(word, port);
        }
        Samples measured = spectra.measure(places, places.length, true);
        for (int row = 0; row < delays.channels(); row++) {
            unchirp(measured, row);
            RowDft.uncentre(measured.re(row), delays.re(row));
            RowDft.uncentre(measured.im(row), delays.im(row));
        }
        toDelay.apply(delays, delays.channels());
        Peaks.profile(delays, profile);
        subtractNoise();
        for (int row = 0; row < delays.channels(); row++) {
            shrink(delays.re(row));
            shrink(delays.im(row));
        }
        toFrequency.apply(delays, delays.channels());
        for (int row = 0; row < delays.channels(); row++) {
            RowDft.centre(delays.re(row), channels.re(row));
            RowDft.centre(delays.im(row), channels.im(row));
        }
    }

    /** Divides a row by the training. */
    void unchirp(Samples rows, int row) {
        VectorOperations.multiply(rows.re(row), rows.im(row), 0, unchirp.re(0), unchirp.im(0), 0, 1, 0, bins());
    }

    /** Writes Σ conj(channel)·spectrum over the antennas, by bin, for a slot that was sent on a port. */
    void match(int port, Samples measured, int slot, float[] re, float[] im) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int rx = 0; rx < format.rx(); rx++) {
            float[] gainRe = channels.re(port * format.rx() + rx);
            float[] gainIm = channels.im(port * format.rx() + rx);
            float[] heardRe = measured.re(slot * format.rx() + rx);
            float[] heardIm = measured.im(slot * format.rx() + rx);
            for (int bin = 0; bin < re.length; bin++) {
                re[bin] += gainRe[bin] * heardRe[bin] + gainIm[bin] * heardIm[bin];
                im[bin] += gainRe[bin] * heardIm[bin] - gainIm[bin] * heardRe[bin];
            }
        }
    }

    /** Writes Σ |channel|² over the antennas, by bin. */
    void power(int port, float[] powers) {
        Arrays.fill(powers, 0);
        for (int row = port * format.rx(); row < (port + 1) * format.rx(); row++) {
            float[] re = channels.re(row);
            float[] im = channels.im(row);
            for (int bin = 0; bin < powers.length; bin++) {
                powers[bin] += re[bin] * re[bin] + im[bin] * im[bin];
            }
        }
    }

    /** The delay, in samples of the waveform, from which the receiver's taps take in the most power. */
    double bestWindow() {
        int taps = format.slot().taps();
        int earliest = -(taps - 1 + format.slot().prefix() / 2) * fine;
        for (int start = 0; start < captured.length; start++) {
            captured[start] = 0;
            int at = Math.floorMod(earliest + start, profile.length);
            for (int tap = 0; tap < taps; tap++) {
                captured[start] += profile[at] * (1 - CENTRING * Sums.square((2.0 * tap + 1) / taps - 1));
                at += at + fine < profile.length ? fine : fine - profile.length;
            }
        }
        return (earliest + Peaks.summit(captured)) / fine;
    }

    /** Wiener's rule, with the noise raised by three deviations so that little of it passes. */
    private void subtractNoise() {
        int rows = 0;
        for (int rx = 0; rx < format.rx(); rx++) {
            rows += lock.noise[rx] > 0 ? places.length : 0;
        }
        double noise = (rows + 3 * Math.sqrt(rows)) * spectra.noiseGain() / profile.length;
        for (int delay = 0; delay < profile.length; delay++) {
            double echo = Math.max(0, profile[delay] - noise);
            shrink[delay] = echo > 0 ? (float) (echo / profile[delay]) : 0;
            profile[delay] = echo;
        }
    }

    private void shrink(float[] values) {
        for (int delay = 0; delay < values.length; delay++) {
            values[delay] *= shrink[delay];
        }
    }
}
