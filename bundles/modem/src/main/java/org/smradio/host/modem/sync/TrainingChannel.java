package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.phy.config.SlotShape;

/**
 * Each port's channel, estimated from one round of training and denoised in the delay domain. The header
 * is matched against it, so the synchroniser need not know the scheme. The noise of each antenna is normalised to 1.
 */
final class TrainingChannel {
    /** Steps of delay per sample for a single carrier, which needs its timing to a small fraction of a sample. */
    private static final int DELAY_OVERSAMPLING = 8;

    /** A slight preference for windows that have the multipath in their middle. */
    private static final double CENTRING = 1e-3;

    private final AirFormat format;
    private final SyncState sync;
    private final SlotSpectra spectra;
    private final double[] places;
    private final int fine;

    /** The conjugate of the training, by bin. */
    private final Samples dechirp;

    /** {@code [port·rx + antenna][bin]}. */
    private final Samples channels;

    private final Samples delays;
    private final RowDft dft;
    private final double[] profile;
    private final float[] shrink;
    private final double[] captured;

    TrainingChannel(AirFormat format, SyncState sync) {
        this.format = format;
        this.sync = sync;
        SlotShape slot = format.slot();
        places = new double[format.ports().count()];
        spectra = new SlotSpectra(format, sync, places.length);
        fine = format.pulse().shapes() ? DELAY_OVERSAMPLING : 1;
        dechirp = new Samples(1, bins());
        for (int bin = 0; bin < bins(); bin++) {
            Complex tone = format.known().trainingTone(bin - bins() / 2);
            dechirp.re(0)[bin] = (float) tone.re();
            dechirp.im(0)[bin] = (float) -tone.im();
        }
        channels = new Samples(places.length * format.rx(), bins());
        delays = new Samples(channels.channels(), slot.body() * fine);
        dft = sync.dft(delays.capacity());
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
            dechirp(measured, row);
            RowDft.uncentre(measured.re(row), delays.re(row));
            RowDft.uncentre(measured.im(row), delays.im(row));
        }
        dft.inverse(delays, delays.channels());
        Statistics.powerProfile(delays, profile);
        subtractNoise();
        for (int row = 0; row < delays.channels(); row++) {
            shrink(delays.re(row));
            shrink(delays.im(row));
        }
        dft.forward(delays, delays.channels());
        for (int row = 0; row < delays.channels(); row++) {
            RowDft.centre(delays.re(row), channels.re(row));
            RowDft.centre(delays.im(row), channels.im(row));
        }
    }

    /** Divides a row by the training. */
    private void dechirp(Samples rows, int row) {
        VectorOperations.multiply(rows.re(row), rows.im(row), 0, dechirp.re(0), dechirp.im(0), 0, 1, 0, bins());
    }

    /** Writes Σ conj(channel)·spectrum over the antennas, by bin, for a slot that was sent on a port. */
    void match(int port, Samples measured, int slot, float[] re, float[] im) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int rx = 0; rx < format.rx(); rx++) {
            int own = port * format.rx() + rx;
            int row = slot * format.rx() + rx;
            VectorOperations.addProducts(
                    measured.re(row), measured.im(row), channels.re(own), channels.im(own), re, im, re.length);
        }
    }

    /** Writes Σ |channel|² over the antennas, by bin. */
    void power(int port, float[] powers) {
        Arrays.fill(powers, 0);
        for (int row = port * format.rx(); row < (port + 1) * format.rx(); row++) {
            VectorOperations.addPowers(channels.re(row), channels.im(row), powers, powers.length);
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
                captured[start] += profile[at] * (1 - CENTRING * Statistics.square((2.0 * tap + 1) / taps - 1));
                at += at + fine < profile.length ? fine : fine - profile.length;
            }
        }
        return (earliest + Statistics.interpolatedPeak(captured)) / fine;
    }

    /** Wiener weights by delay, with the noise raised by three standard deviations so that little of it passes. */
    private void subtractNoise() {
        int rows = 0;
        for (int rx = 0; rx < format.rx(); rx++) {
            rows += sync.noise[rx] > 0 ? places.length : 0;
        }
        double noise = (rows + 3 * Math.sqrt(rows)) * spectra.noiseGain() / profile.length;
        for (int delay = 0; delay < profile.length; delay++) {
            double signal = Math.max(0, profile[delay] - noise);
            shrink[delay] = signal > 0 ? (float) (signal / profile[delay]) : 0;
            profile[delay] = signal;
        }
    }

    private void shrink(float[] values) {
        for (int delay = 0; delay < values.length; delay++) {
            values[delay] *= shrink[delay];
        }
    }
}
