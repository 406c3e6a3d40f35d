package org.smradio.host.modem.find;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.phy.config.SlotShape;

/** Measures each antenna's DC and noise in the frame's silence, which is all there is before the header is read. */
final class Floor {
    /** A noise-free recording still has rounding and the tails of filters. */
    static final double LEAST_NOISE = 1e-7;

    /** Below this share of the DC's power, an antenna gives only the rounding of a constant. */
    private static final double DEAD = 1e-11;

    private static final double DISAGREEMENT = 9;

    private final AirFormat format;
    private final StreamBuffer stream;
    private final Lock lock;
    private final SlotSpectra spectra;
    private final int quietStart;
    private final int quietSamples;

    /** The middle of the silence, and the training. */
    private final double[] places;

    Floor(AirFormat format, StreamBuffer stream, Lock lock) {
        this.format = format;
        this.stream = stream;
        this.lock = lock;
        Layout layout = format.layout();
        SlotShape slot = format.slot();
        int margin = slot.prefix() + SlotShape.MARGIN;
        quietStart = layout.quietStart() + margin;
        quietSamples = (slot.quietSamples() - 2 * margin) * format.oversampling();
        places = new double[1 + format.ports().count()];
        Arrays.setAll(
                places,
                i -> i == 0
                        ? layout.quietStart() + (slot.quietSamples() - slot.body() + slot.prefix()) / 2.0
                        : layout.training(0, i - 1));
        spectra = new SlotSpectra(format, lock, places.length);
    }

    void measureDc() {
        int from = stream.offset(lock.index(quietStart));
        for (int rx = 0; rx < format.rx(); rx++) {
            lock.dcRe[rx] = Sums.mean(stream.re(rx), from, quietSamples);
            lock.dcIm[rx] = Sums.mean(stream.im(rx), from, quietSamples);
        }
    }

    void measureNoise() {
        Samples measured = spectra.measure(places, places.length, false);
        double perTone = spectra.bins() / spectra.noiseGain();
        for (int rx = 0; rx < format.rx(); rx++) {
            double power = 0;
            for (int row = format.rx() + rx; row < measured.channels(); row += format.rx()) {
                power += Sums.power(measured.re(row), measured.im(row), 0, spectra.bins());
            }
            power *= perTone / format.ports().count();
            double noise = Sums.power(measured.re(rx), measured.im(rx), 0, spectra.bins()) * perTone;
            boolean alive = power > DEAD * (Sums.square(lock.dcRe[rx]) + Sums.square(lock.dcIm[rx]));
            lock.power[rx] = alive ? power : 0;
            lock.noise[rx] = alive ? Math.max(noise, LEAST_NOISE * power) : 0;
        }
    }

    /**
     * Adds what the mean of the whole frame says of the DC, which is more than the silence does unless the SNR is high.
     * A payload with a mean of its own, as in SSK, shows by disagreeing.
     *
     * @param steps of each antenna's ADC, or 0
     * @param levels output: each antenna's mean power, without its DC
     */
    void refineDc(int length, double[] steps, double[] levels) {
        int from = stream.offset(lock.index(0));
        int count = length * format.oversampling();
        for (int rx = 0; rx < format.rx(); rx++) {
            double meanRe = Sums.mean(stream.re(rx), from, count);
            double meanIm = Sums.mean(stream.im(rx), from, count);
            double power = Sums.power(stream.re(rx), stream.im(rx), from, count);
            levels[rx] = Math.max(0, power - meanRe * meanRe - meanIm * meanIm);
            // Unless noise dithers it, the silence shows the DC only to the nearest step.
            double rounding = steps[rx] * steps[rx] / 6;
            double quietVariance = lock.noise[rx] < rounding / 2 ? rounding : lock.noise[rx] / quietSamples;
            double variance = quietVariance + 2 * lock.power[rx] / count;
            double errorRe = meanRe - lock.dcRe[rx];
            double errorIm = meanIm - lock.dcIm[rx];
            if (errorRe * errorRe + errorIm * errorIm < DISAGREEMENT * variance) {
                lock.dcRe[rx] += (float) (errorRe * quietVariance / variance);
                lock.dcIm[rx] += (float) (errorIm * quietVariance / variance);
            }
        }
    }
}
