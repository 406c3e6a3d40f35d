package org.smradio.host.phy.impairments.batch;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.Settings;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.SwitchedWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Dft;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.Modulator;

/**
 * What a transmitter radiates, beside what it would with a linear amplifier and a perfect switch. Each lane holds a
 * record of many symbols that is taken to repeat, so its transform needs no window and leaks nothing.
 */
public final class Emission {
    /** Bins of a record's transform across the signal's band, at least. */
    private static final int RESOLUTION = 512;

    /** The fine rate in channels, at least. No product below the thirteenth order then folds into the next channel. */
    private static final double CHANNELS = 7.2;

    private final Waveform waveform;
    private final ComplexBatch samples;
    private final ComplexBatch record;
    private final AnalogPath real;
    private final AnalogPath ideal;
    private final ComplexBatch got;
    private final ComplexBatch wanted;
    private final ComplexBatch spectrum;
    private final Dft dft;
    private final double middleHz;

    /** For adjacent channels that are {@code spacingHz} apart. */
    public Emission(FrontEnd frontEnd, double spacingHz, Modulator modulator) {
        int tx = modulator.antennas().tx();
        waveform = modulator.waveform();
        AnalogPaths paths = new AnalogPaths(frontEnd, waveform, tx);
        double rate = waveform.numerology().sampleRate();
        double band = frontEnd.signalBandwidthHz(waveform);
        samples = new ComplexBatch(modulator.samples(), paths.streams());
        double least = Math.max(2.0 * samples.count(), RESOLUTION * rate / band);
        // A switch must end its cycle with the record. Otherwise the last symbol is cut, for a quick transform.
        int length = waveform instanceof SwitchedWaveform
                ? samples.count() * AnalogPaths.powerOfTwo(least / samples.count())
                : AnalogPaths.powerOfTwo(least);
        double oversampling = CHANNELS * Math.max(spacingHz, band / FrontEnd.OCCUPANCY) / rate;
        record = new ComplexBatch(length, paths.streams());
        real = path(paths, length, oversampling);
        ideal = path(
                new AnalogPaths(new FrontEnd(Settings.NONE, frontEnd.frame(), frontEnd.radioRate()), waveform, tx),
                length,
                oversampling);
        got = new ComplexBatch(length, tx);
        wanted = got.newLike();
        spectrum = real.radiated().newLike();
        dft = Dft.forward(spectrum);
        middleHz = paths.middleHz();
    }

    private static AnalogPath path(AnalogPaths paths, int length, double oversampling) {
        return paths.frontEnd().isOneChain()
                ? paths.oneChain(length, oversampling, true)
                : paths.filtered(length, AnalogPaths.powerOfTwo(oversampling));
    }

    /** Batches of the precoder's that fill the records. */
    public int parts() {
        return (record.count() - 1) / samples.count() + 1;
    }

    public void add(int part, ComplexBatch vectors) {
        ComplexBatch streams = samples;
        if (waveform instanceof SwitchedWaveform switched) {
            streams = switched.toStreams(vectors);
        } else {
            waveform.modulate(vectors, samples);
        }
        int first = part * streams.count();
        record.copyFrom(streams, 0, first, Math.min(streams.count(), record.count() - first));
    }

    /** Sends the records, once all parts are in. */
    public void send() {
        real.pass(record, got);
        ideal.pass(record, wanted);
        dft.apply(real.radiated(), spectrum);
    }

    /** {@code [bin][tx]}. */
    public ComplexBatch spectrum() {
        return spectrum;
    }

    /** From the middle of the signal's band. */
    public double hz(int bin) {
        int signed = 2 * bin < spectrum.count() ? bin : bin - spectrum.count();
        return signed * waveform.numerology().sampleRate() / record.count() - middleHz;
    }

    /** The ideal transmitter's signal, with the energy that its spectrum would have. */
    public ComplexBatch idealSignal() {
        return ideal.radiated();
    }

    /** After the receiver's filter, {@code [sample][tx]}. */
    public ComplexBatch got() {
        return got;
    }

    /** The same from the ideal transmitter. */
    public ComplexBatch wanted() {
        return wanted;
    }

    /** Of all lanes, about. */
    public double nominalEnergy() {
        return (double) LANES
                * record.count()
                * waveform.numerology().uses()
                / waveform.numerology().samples();
    }
}
