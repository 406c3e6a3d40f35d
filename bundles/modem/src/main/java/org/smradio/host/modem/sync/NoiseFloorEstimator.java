package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.interference.SilenceFit;
import org.smradio.host.phy.config.SlotShape;

/** Estimates the noise in the frame's silence, by antenna and by subcarrier. */
final class NoiseFloorEstimator {
    /** A noise-free recording still has rounding and the tails of filters. */
    static final double LEAST_NOISE = 1e-7;

    /** Below this share of the DC's power, an antenna gives only the rounding of a constant. */
    private static final double DEAD = 1e-11;

    /** The spectrum of the noise is averaged over this many tones on each side. */
    private static final int SMOOTHING = 2;

    private final AirFormat format;
    private final SyncState sync;
    private final SlotSpectra spectra;

    /** The middle of the silence, and the training. */
    private final double[] places;

    /** By tone: the power over each antenna's noise, summed over the antennas; then its mean over the neighbours. */
    private final double[] periodogram;

    private final double[] smoothed;

    NoiseFloorEstimator(AirFormat format, SyncState sync) {
        this.format = format;

        this.sync = sync;
        Layout layout = format.layout();
        SlotShape slot = format.slot();

        places = new double[1 + format.ports().count()];
        Arrays.setAll(
                places,
                i -> i == 0
                        ? layout.quietStart() + (slot.quietSamples() - slot.body() + slot.prefix()) / 2.0
                        : layout.training(0, i - 1));
        spectra = new SlotSpectra(format, sync, places.length);
        periodogram = new double[slot.tones()];
        smoothed = new double[slot.tones()];
    }

    /** Measures each antenna's noise and the power of its training. It needs no header. */
    void measureNoise() {
        Samples measured = spectra.measure(places, places.length, false);
        double perTone = spectra.bins() / spectra.noiseGain();
        for (int rx = 0; rx < format.rx(); rx++) {
            double power = 0;
            for (int row = format.rx() + rx; row < measured.channels(); row += format.rx()) {
                power += Statistics.power(measured.re(row), measured.im(row), 0, spectra.bins());
            }
            power *= perTone / format.ports().count();
            double noise = Statistics.power(measured.re(rx), measured.im(rx), 0, spectra.bins()) * perTone;
            boolean alive = power > DEAD * (Statistics.square(sync.dcRe[rx]) + Statistics.square(sync.dcIm[rx]));
            sync.power[rx] = alive ? power : 0;
            sync.noise[rx] = alive ? Math.max(noise, LEAST_NOISE * power) : 0;
        }
    }

    /**
     * Measures the noise in the band again, without the cancelled tones, and gives the frame its excess by subcarrier if it
     * is significantly not white.
     */
    void measureSpectrum(SilenceFit silence, boolean tonesCancelled, ReceivedFrame frame) {
        Samples bins = silence.spectra();
        int tones = periodogram.length;
        int shift = (int) Math.round(sync.cfo * bins.capacity());
        Arrays.fill(periodogram, 0);
        int antennas = 0;
        double snr = 0;
        for (int rx = 0; rx < format.rx(); rx++) {
            if (sync.power[rx] == 0) {
                continue;
            }
            double sum = 0;
            for (int tone = 0; tone < tones; tone++) {
                int bin = RowDft.bin(tone + shift, tones, bins.capacity());
                smoothed[tone] = Statistics.square(bins.re(rx)[bin]) + Statistics.square(bins.im(rx)[bin]);
                sum += smoothed[tone];
            }
            double noise = Math.max(sum / tones, LEAST_NOISE * sync.power[rx]);
            sync.noise[rx] = tonesCancelled ? noise : sync.noise[rx];
            for (int tone = 0; tone < tones; tone++) {
                periodogram[tone] += smoothed[tone] / noise;
            }
            antennas++;
            snr += sync.power[rx] / noise;
        }
        double highest = 0;
        for (int tone = 0; tone < tones; tone++) {
            double sum = 0;
            for (int other = Math.max(0, tone - SMOOTHING); other <= Math.min(tones - 1, tone + SMOOTHING); other++) {
                sum += periodogram[other];
            }
            smoothed[tone] = sum / (2 * SMOOTHING + 1);
            highest = Math.max(highest, sum);
        }
        frame.coloured = highest > SilenceFit.threshold((2 * SMOOTHING + 1) * antennas);
        if (frame.coloured) {
            double white = Statistics.median(periodogram, tones);
            for (int tone = 0; tone < tones; tone++) {
                frame.toneInterference[tone] = (float) (Math.max(0, smoothed[tone] - 2 * white) / snr);
            }
        }
    }
}
