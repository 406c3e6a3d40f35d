package org.smradio.host.lab.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.lab.channels.Channels;
import org.smradio.host.lab.channels.Snapshot;
import org.smradio.host.link.diagnosis.Causes;

/**
 * A summary of the channel's power delay profile.
 *
 * @param delaySpreadNs the RMS delay spread of one pair of antennas in one frame, averaged as a power
 * @param pastGuardShare of the power, outside the taps that the receiver models
 */
public record Multipath(double delaySpreadNs, double pastGuardShare) {
    private static final int MOST_SNAPSHOTS = 128;
    /** Steps of delay for each resolution cell of the band. */
    private static final int STEPS = 2;
    /** Half the main lobe of Hann's window, in those steps. */
    private static final int LOBE = 2 * STEPS;
    /** The window's largest side lobe is a little lower. */
    private static final double FAINTEST = 1e-3;
    /** Noise exceeds this many times its mean at one delay in a million. */
    private static final double ABOVE_NOISE = 14;

    /** Sums over one frame's pairs of antennas: the power, that times the variance of the delay, and the power past the guard. */
    private record Moments(double power, double spread, double late) {}

    static Multipath of(Channels channels, Causes causes) {
        // ICI puts false paths beside each true one. Once the pilots are too slow, a wrong carrier offset adds more of
        // it.
        double ici = causes.outrunsThePilots() ? Math.pow(10, -channels.powers().snrDb() / 10) : causes.ici();
        double faintest = Math.max(FAINTEST, ici);
        Band band = channels.band();
        DoubleFFT_1D fft = new DoubleFFT_1D((long) STEPS * band.tones());
        double stepSamples = (double) band.bins() / band.tones() / STEPS;
        float[] flat = new float[band.tones()];
        Arrays.fill(flat, 1);
        double ownVariance = variance(profile(fft, flat, new float[flat.length], 0, faintest));
        List<Moments> frames = new ArrayList<>();
        for (Snapshot snapshot : channels.some(MOST_SNAPSHOTS)) {
            double total = 0;
            double spread = 0;
            double[] all = new double[STEPS * band.tones()];
            for (int pair = 0; pair < band.pairs(); pair++) {
                int rx = pair / band.antennas().tx();
                int tx = pair % band.antennas().tx();
                double[] profile = profile(fft, snapshot.re(rx, tx), snapshot.im(rx, tx), snapshot.noise(rx), faintest);
                double power = Arrays.stream(profile).sum();
                total += power;
                spread += power > 0 ? power * (variance(profile) - ownVariance) : 0;
                Arrays.setAll(all, step -> all[step] + profile[step]);
            }
            frames.add(new Moments(total, spread, outside(all, (int) ((band.taps() - 1) / stepSamples) + 2 * LOBE)));
        }
        if (causes.hasBursts() || causes.outrunsThePilots()) {
            // These spoil single frames, in which one false path at a long delay outweighs all true ones.
            frames.sort(Comparator.comparingDouble(frame -> frame.spread() / frame.power()));
            frames.subList(frames.size() - frames.size() / 4, frames.size()).clear();
            frames.subList(0, frames.size() / 3).clear();
        }
        double total = frames.stream().mapToDouble(Moments::power).sum();
        double spread = frames.stream().mapToDouble(Moments::spread).sum();
        double late = frames.stream().mapToDouble(Moments::late).sum();
        return new Multipath(
                1e9 * Math.sqrt(Math.max(0, spread / total)) * stepSamples / band.sampleRate(), late / total);
    }

    /** The power at each delay, cyclic, with 0 for noise and side lobes. */
    private static double[] profile(DoubleFFT_1D fft, float[] re, float[] im, double noise, double faintest) {
        double[] values = new double[2 * STEPS * re.length];
        double noiseGain = 0;
        for (int tone = 0; tone < re.length; tone++) {
            double weight = Math.pow(Math.sin(Math.PI * (tone + 0.5) / re.length), 2);
            values[2 * tone] = weight * re[tone];
            values[2 * tone + 1] = weight * im[tone];
            noiseGain += weight * weight;
        }
        fft.complexInverse(values, false);
        double[] powers = new double[values.length / 2];
        Arrays.setAll(
                powers, step -> values[2 * step] * values[2 * step] + values[2 * step + 1] * values[2 * step + 1]);
        double least = Math.max(faintest * Arrays.stream(powers).max().orElseThrow(), ABOVE_NOISE * noise * noiseGain);
        return Arrays.stream(powers).map(power -> power > least ? power : 0).toArray();
    }

    /** In steps squared. */
    private static double variance(double[] profile) {
        int peak = (int) PeakSearch.onGrid(step -> profile[(int) step], 0, 1, profile.length);
        double sum = 0;
        double first = 0;
        double second = 0;
        for (int delay = -profile.length / 4; delay < profile.length - profile.length / 4; delay++) {
            double power = profile[Math.floorMod(peak + delay, profile.length)];
            sum += power;
            first += power * delay;
            second += power * delay * delay;
        }
        return second / sum - Math.pow(first / sum, 2);
    }

    /** The power that the best window of this many steps leaves out. */
    private static double outside(double[] profile, int window) {
        int rest = Math.max(0, profile.length - window);
        double left = Arrays.stream(profile, 0, rest).sum();
        double least = left;
        for (int first = 0; first < profile.length; first++) {
            left += profile[(first + rest) % profile.length] - profile[first];
            least = Math.min(least, left);
        }
        return least > 1e-9 * Arrays.stream(profile).sum() ? least : 0;
    }
}
