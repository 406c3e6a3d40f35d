package org.smradio.host.lab.channels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smradio.host.modem.Frame;

/** Each receive antenna's signal and noise, averaged over frames, as variances of the radio's samples. */
public final class Powers {
    /** Noise this far below the signal is the modem's own rounding, and says nothing of an antenna. */
    private static final double FAINTEST_NOISE = 1e-5;

    private final double[] signal;
    private final double[] noise;
    private final double[] silence;
    private long frames;

    public Powers(int antennas) {
        signal = new double[antennas];
        noise = new double[antennas];
        silence = new double[antennas];
    }

    public static double decibels(double power) {
        return 10 * Math.log10(power);
    }

    public void add(Frame frame) {
        frames++;
        for (int rx = 0; rx < signal.length; rx++) {
            signal[rx] += frame.noise(rx) * Math.pow(10, frame.snrDb(rx) / 10);
            noise[rx] += frame.noise(rx);
            silence[rx] += frame.noiseInSilence(rx);
        }
    }

    public void add(Powers other) {
        frames += other.frames;
        for (int rx = 0; rx < signal.length; rx++) {
            signal[rx] += other.signal[rx];
            noise[rx] += other.noise[rx];
            silence[rx] += other.silence[rx];
        }
    }

    public long frames() {
        return frames;
    }

    public double noise(int rx) {
        return noise[rx] / frames;
    }

    /** The noise in the frames' silence. */
    public double silence(int rx) {
        return silence[rx] / frames;
    }

    /** As a ratio; 0 for an antenna that gives nothing. */
    public double snr(int rx) {
        return noise[rx] > 0 ? signal[rx] / noise[rx] : 0;
    }

    /** The mean of the antennas' ratios. */
    public double snrDb() {
        return decibels(IntStream.range(0, signal.length)
                .mapToDouble(this::snr)
                .average()
                .orElseThrow());
    }

    /** The noise that each antenna would have if the SNR were this: its own, times a factor that all share. */
    public double[] noiseAt(double snrDb) {
        double least = FAINTEST_NOISE * Arrays.stream(signal).average().orElseThrow();
        double factor = IntStream.range(0, signal.length)
                        .mapToDouble(rx -> signal[rx] / (noise[rx] + least))
                        .average()
                        .orElseThrow()
                / Math.pow(10, snrDb / 10);
        return Arrays.stream(noise).map(own -> factor * (own + least) / frames).toArray();
    }
}
