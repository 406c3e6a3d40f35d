package org.smradio.host.modem.sync;

import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.phy.config.SlotShape;

/**
 * The spectra of slots, straight from the radio's samples and through the matched filter. Each is read from the middle
 * of its prefix, so the timing need not be exact, and nothing has to be resampled before the clock is known.
 */
final class SlotSpectra {
    private final SyncState sync;
    private final int rx;
    private final int size;
    private final double early;
    private final float[] gains;
    private final Samples samples;
    private final RowDft dft;
    private final Samples factors;

    /** {@code [slot·rx + antenna][bin]}, from the lowest bin that carries signal. */
    private final Samples spectra;

    SlotSpectra(AirFormat format, SyncState sync, int mostSlots) {
        this(format, format.slot(), sync, mostSlots);
    }

    SlotSpectra(AirFormat format, SlotShape slot, SyncState sync, int mostSlots) {
        this.sync = sync;
        rx = format.rx();
        size = slot.body() * format.oversampling();
        early = slot.prefix() * format.oversampling() / 2.0;
        gains = new float[format.pulse().bins(slot)];
        int lowest = -(gains.length / 2);
        for (int bin = 0; bin < gains.length; bin++) {
            gains[bin] = (float) format.pulse().gain((double) (lowest + bin) / slot.body());
        }
        samples = new Samples(mostSlots * rx, size);
        dft = sync.dft(size);
        factors = new Samples(1, gains.length);
        spectra = new Samples(mostSlots * rx, gains.length);
    }

    int bins() {
        return gains.length;
    }

    /** The matched filter's power gain, summed over the bins. */
    double noiseGain() {
        return VectorOperations.dot(gains, 0, gains, 0, gains.length);
    }

    /**
     * Measures slots. The result is valid until the next call.
     *
     * @param places in the frame, of each slot's body
     * @param weighted whether to scale each antenna to a noise of 1
     */
    Samples measure(double[] places, int count, boolean weighted) {
        for (int row = 0; row < count * rx; row++) {
            sync.read(row % rx, window(places[row / rx]), size, samples, row);
        }
        dft.forward(samples, count * rx);
        for (int slot = 0; slot < count; slot++) {
            tabulate(sync.position(places[slot]) - window(places[slot]));
            for (int antenna = 0; antenna < rx; antenna++) {
                int row = slot * rx + antenna;
                RowDft.centre(samples.re(row), spectra.re(row));
                RowDft.centre(samples.im(row), spectra.im(row));
                float gain = weighted ? sync.weight(antenna) : 1;
                VectorOperations.multiply(
                        spectra.re(row), spectra.im(row), 0, factors.re(0), factors.im(0), 0, gain, 0, bins());
            }
        }
        return spectra;
    }

    private long window(double place) {
        return Math.round(sync.position(place) - early);
    }

    /** Takes out the delay of a body that starts this many samples into its window. */
    private void tabulate(double delay) {
        double step = 2 * Math.PI * delay / size;
        double stepRe = Math.cos(step);
        double stepIm = Math.sin(step);
        int lowest = -(bins() / 2);
        double re = Math.cos(step * lowest);
        double im = Math.sin(step * lowest);
        for (int bin = 0; bin < bins(); bin++) {
            factors.re(0)[bin] = (float) (gains[bin] * re);
            factors.im(0)[bin] = (float) (gains[bin] * im);
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
    }
}
