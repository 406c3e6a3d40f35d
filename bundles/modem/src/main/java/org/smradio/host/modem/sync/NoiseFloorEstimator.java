package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.phy.config.SlotShape;

/** Estimates each antenna's DC and noise floor in the frame's silence, which needs no header. */
final class NoiseFloorEstimator {
    /** A noise-free recording still has rounding and the tails of filters. */
    static final double LEAST_NOISE = 1e-7;

    /** Below this share of the DC's power, an antenna gives only the rounding of a constant. */
    private static final double DEAD = 1e-11;

    /** Three standard deviations, squared. */
    private static final double DISAGREEMENT = 9;

    private final AirFormat format;
    private final StreamBuffer stream;
    private final SyncState sync;
    private final SlotSpectra spectra;
    private final int quietStart;
    private final int quietSamples;

    /** The middle of the silence, and the training. */
    private final double[] places;

    NoiseFloorEstimator(AirFormat format, StreamBuffer stream, SyncState sync) {
        this.format = format;
        this.stream = stream;
        this.sync = sync;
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
        spectra = new SlotSpectra(format, sync, places.length);
    }

    void measureDc() {
        int from = stream.offset(sync.index(quietStart));
        for (int rx = 0; rx < format.rx(); rx++) {
            sync.dcRe[rx] = Statistics.mean(stream.re(rx), from, quietSamples);
            sync.dcIm[rx] = Statistics.mean(stream.im(rx), from, quietSamples);
        }
    }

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
     * Combines the DC estimate with the mean of the whole frame, which is the better estimate unless the SNR is high.
     * If the two disagree, the payload has a mean of its own, as in SSK, and is left out.
     *
     * @param steps of each antenna's ADC, or 0
     * @param levels output: each antenna's mean power, without its DC
     */
    void refineDc(int length, double[] steps, double[] levels) {
        int from = stream.offset(sync.index(0));
        int count = length * format.oversampling();
        for (int rx = 0; rx < format.rx(); rx++) {
            double meanRe = Statistics.mean(stream.re(rx), from, count);
            double meanIm = Statistics.mean(stream.im(rx), from, count);
            double power = Statistics.power(stream.re(rx), stream.im(rx), from, count);
            levels[rx] = Math.max(0, power - meanRe * meanRe - meanIm * meanIm);
            // Unless noise dithers it, the silence shows the DC only to the nearest step.
            double rounding = steps[rx] * steps[rx] / 6;
            double quietVariance = sync.noise[rx] < rounding / 2 ? rounding : sync.noise[rx] / quietSamples;
            double variance = quietVariance + 2 * sync.power[rx] / count;
            double errorRe = meanRe - sync.dcRe[rx];
            double errorIm = meanIm - sync.dcIm[rx];
            if (errorRe * errorRe + errorIm * errorIm < DISAGREEMENT * variance) {
                sync.dcRe[rx] += (float) (errorRe * quietVariance / variance);
                sync.dcIm[rx] += (float) (errorIm * quietVariance / variance);
            }
        }
    }
}
