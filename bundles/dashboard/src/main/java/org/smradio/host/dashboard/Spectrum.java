package org.smradio.host.dashboard;

import static org.smradio.api.signal.Batches.LANES;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Dft;
import org.smradio.host.link.rx.LevelMeter;

/**
 * Measures each antenna's level, and its power spectral density by Welch's method with a Hann window. For one thread.
 */
final class Spectrum {
    static final int BINS = 256;
    static final int SAMPLES = 2 * LANES * BINS;

    /** Scaled to a mean square of 1. */
    private static final double[] WINDOW = IntStream.range(0, BINS)
            .mapToDouble(n -> Math.sqrt(2.0 / 3) * (1 - Math.cos(2 * Math.PI * n / BINS)))
            .toArray();

    private final double sampleRate;
    private final ComplexBatch segments = new ComplexBatch(BINS, 1);
    private final Dft dft = Dft.forward(segments);

    /**
     * One antenna. A sample of magnitude 1 is 0 dBFS.
     *
     * @param clipped a share of the samples; none if some lie beyond full scale, since no converter has limited those
     * @param density in dBFS/Hz, from minus half the rate up
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Antenna(
            @JsonProperty("level_dbfs") double levelDb,
            double clipped,
            @JsonIgnore double[] density) {
        @JsonProperty
        List<Double> dbfsPerHz() {
            return View.rounded(Arrays.stream(density), 1);
        }
    }

    record Measured(double firstHz, double stepHz, List<Antenna> antennas) implements View {}

    Spectrum(double sampleRate) {
        this.sampleRate = sampleRate;
    }

    /** Measures {@link #SAMPLES} samples. */
    Measured measure(Samples samples) {
        List<Antenna> antennas = new ArrayList<>();
        for (int antenna = 0; antenna < samples.channels(); antenna++) {
            antennas.add(measure(samples.re(antenna), samples.im(antenna)));
        }
        return new Measured(-sampleRate / 2, sampleRate / BINS, antennas);
    }

    private Antenna measure(float[] re, float[] im) {
        double energy = 0;
        int clipped = 0;
        boolean limited = true;
        for (int n = 0; n < SAMPLES; n++) {
            energy += (double) re[n] * re[n] + (double) im[n] * im[n];
            clipped += LevelMeter.clips(re[n], im[n]) ? 1 : 0;
            limited &= Math.abs(re[n]) <= 1 && Math.abs(im[n]) <= 1;
        }
        double[] bins = new double[BINS];
        for (int first = 0; first < SAMPLES; first += LANES * BINS) {
            transform(re, im, first);
            addPowers(bins);
        }
        Arrays.setAll(bins, bin -> View.decibels(bins[bin] * BINS / SAMPLES / sampleRate));
        return new Antenna(View.decibels(energy / SAMPLES), limited ? (double) clipped / SAMPLES : 0, bins);
    }

    private void transform(float[] re, float[] im, int first) {
        for (int lane = 0; lane < LANES; lane++) {
            for (int n = 0, at = first + lane * BINS; n < BINS; n++, at++) {
                segments.set(n * LANES + lane, WINDOW[n] * re[at], WINDOW[n] * im[at]);
            }
        }
        dft.apply(segments, segments);
    }

    private void addPowers(double[] bins) {
        float[] re = segments.re();
        float[] im = segments.im();
        for (int at = 0; at < re.length; at++) {
            bins[(at / LANES + BINS / 2) % BINS] += (double) re[at] * re[at] + (double) im[at] * im[at];
        }
    }
}
