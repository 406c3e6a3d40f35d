package org.smradio.plugins.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** The power delay profile of a file within a link's band. Delays are in samples, and may be negative. */
final class MeasuredProfile {
    private static final int STEPS_PER_SAMPLE = 16;

    /** Bounds the time for a large file, of which evenly spaced snapshots then stand for all. */
    private static final long MAX_POINTS_TRANSFORMED = 1 << 24;

    /** Shares of the power that differ by less count as equal. */
    private static final double TIE = 1e-4;

    /** For each step of delay from −size/2 samples on: the share of the power there and whole samples earlier. */
    private final double[] cumulative;

    /** Taps one sample apart from {@code delay} on, and the share of the power that they hold. */
    record Window(double delay, double share) {}

    MeasuredProfile(Snapshots snapshots, BandGrid grid) {
        double[] power = refine(powerAtHalfSamples(snapshots, grid), grid.size());
        double total = Arrays.stream(power).sum() / STEPS_PER_SAMPLE;
        cumulative = new double[power.length];
        for (int step = 0; step < power.length; step++) {
            double share = total > 0 ? power[(step + power.length / 2) % power.length] / total : 0;
            cumulative[step] = share + (step < STEPS_PER_SAMPLE ? 0 : cumulative[step - STEPS_PER_SAMPLE]);
        }
    }

    /** The power at every half sample of delay, as complex numbers without an imaginary part. */
    private static double[] powerAtHalfSamples(Snapshots snapshots, BandGrid grid) {
        int size = 2 * grid.size();
        long taken = Math.max(1, Math.min(snapshots.count, MAX_POINTS_TRANSFORMED / size / snapshots.pairs));
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        double[] response = new double[2 * size];
        double[] power = new double[2 * size];
        for (long i = 0; i < taken; i++) {
            int snapshot = (int) (i * snapshots.count / taken);
            for (int pair = 0; pair < snapshots.pairs; pair++) {
                Arrays.fill(response, 0);
                grid.interpolate(snapshots, snapshots.offset(snapshot, pair), response);
                fft.complexInverse(response, false);
                for (int at = 0; at < power.length; at += 2) {
                    power[at] += response[at] * response[at] + response[at + 1] * response[at + 1];
                }
            }
        }
        return power;
    }

    /** The power is band-limited in delay, so padding its transform with zeros interpolates it exactly. */
    private static double[] refine(double[] coarse, int samples) {
        new DoubleFFT_1D(2L * samples).complexForward(coarse);
        int steps = samples * STEPS_PER_SAMPLE;
        double[] fine = new double[2 * steps];
        System.arraycopy(coarse, 0, fine, 0, 2 * samples);
        System.arraycopy(coarse, 2 * samples, fine, fine.length - 2 * samples, 2 * samples);
        new DoubleFFT_1D(steps).complexInverse(fine, false);
        return IntStream.range(0, steps).mapToDouble(step -> fine[2 * step]).toArray();
    }

    /** The window that holds the most power. Of equally good ones it is the latest, so that the paths come early in it. */
    Window best(int taps) {
        List<Window> peaks = new ArrayList<>();
        for (int step = STEPS_PER_SAMPLE + 1; step + taps * STEPS_PER_SAMPLE < cumulative.length; step++) {
            double before = share(step - 1, taps);
            double here = share(step, taps);
            double after = share(step + 1, taps);
            if (here >= before && here > after) {
                // The top of the parabola through the three.
                double shift = (after - before) / (2 * (2 * here - before - after));
                double delay = (step + shift - cumulative.length / 2.0) / STEPS_PER_SAMPLE;
                peaks.add(new Window(delay, here + shift * (after - before) / 4));
            }
        }
        double most = peaks.stream().mapToDouble(Window::share).max().orElse(0);
        return peaks.stream()
                .filter(peak -> peak.share() >= most - TIE)
                .reduce((earlier, later) -> later)
                .orElse(new Window(0, 0));
    }

    private double share(int firstStep, int taps) {
        return cumulative[firstStep + (taps - 1) * STEPS_PER_SAMPLE] - cumulative[firstStep - STEPS_PER_SAMPLE];
    }

    /** The fewest taps, above {@code tooFew}, that hold a share of the power. */
    int tapsFor(double share, int tooFew) {
        int low = tooFew;
        int high = cumulative.length / STEPS_PER_SAMPLE / 2;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (best(middle).share() >= share) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
