package org.smradio.host.lab.channels;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.smradio.api.signal.Complex;

/**
 * Smooths a response by fitting taps at the delays that the receiver models: damped least squares, by conjugate
 * gradients, with two transforms for each step. Complex values are pairs of doubles. For one thread.
 */
public final class DelayFit {
    /** Extra taps at each end, in units of the band's resolution. A path between two taps needs those around it. */
    private static final int MARGIN = 3;

    private static final double DAMPING = 1e-3;
    private static final double SETTLED = 1e-6;
    private static final int MOST_STEPS = 20;

    private final Band band;
    private final int earliest;
    private final int length;
    private final DoubleFFT_1D fft;
    private final double[] work;
    private final int density;
    private final DoubleFFT_1D denseFft;

    /** It gives {@code density} values for each bin. */
    public DelayFit(Band band, int density) {
        this.band = band;
        this.density = density;
        boolean onSamples = band.taps() == 1 || (band.tones() == band.bins() && band.wantsTaps());
        int margin = onSamples ? 0 : MARGIN * band.bins() / band.tones();
        earliest = -margin;
        length = Math.min(band.bins(), band.taps() + 2 * margin);
        fft = new DoubleFFT_1D(band.bins());
        work = new double[2 * band.bins()];
        denseFft = new DoubleFFT_1D((long) density * band.bins());
    }

    /** The response over all bins, for {@link #at}. The middle tap has no delay, which keeps the phase flattest. */
    public double[] smooth(Snapshot snapshot, int rx, int tx) {
        Arrays.fill(work, 0);
        for (int tone = 0; tone < band.tones(); tone++) {
            int at = index(work, band.bin(tone));
            work[at] = snapshot.re(rx, tx)[tone];
            work[at + 1] = snapshot.im(rx, tx)[tone];
        }
        double[] response = new double[density * work.length];
        scatter(solve(toTaps()), earliest - band.taps() / 2, response);
        denseFft.complexForward(response);
        return response;
    }

    /** A value of a smoothed response, counted from the carrier. */
    public static Complex at(double[] response, int place) {
        int at = index(response, place);
        return new Complex(response[at], response[at + 1]);
    }

    private double[] solve(double[] residual) {
        double[] taps = new double[residual.length];
        double[] direction = residual.clone();
        double left = dot(residual, residual);
        double enough = SETTLED * left;
        for (int step = 0; step < MOST_STEPS && left > enough; step++) {
            double[] image = withinBand(direction);
            double size = left / (dot(direction, image) + DAMPING * dot(direction, direction));
            for (int i = 0; i < taps.length; i++) {
                taps[i] += size * direction[i];
                residual[i] -= size * (image[i] + DAMPING * direction[i]);
            }
            double before = left;
            left = dot(residual, residual);
            for (int i = 0; i < taps.length; i++) {
                direction[i] = residual[i] + left / before * direction[i];
            }
        }
        // The damping has shrunk them by this much.
        return Arrays.stream(taps).map(tap -> tap * (1 + DAMPING)).toArray();
    }

    private double[] withinBand(double[] taps) {
        Arrays.fill(work, 0);
        scatter(taps, earliest, work);
        fft.complexForward(work);
        Arrays.fill(work, 2 * band.bin(band.tones()), work.length + 2 * band.bin(0), 0);
        return toTaps();
    }

    private double[] toTaps() {
        fft.complexInverse(work, true);
        double[] taps = new double[2 * length];
        for (int tap = 0; tap < length; tap++) {
            System.arraycopy(work, index(work, earliest + tap), taps, 2 * tap, 2);
        }
        return taps;
    }

    private static void scatter(double[] taps, int first, double[] into) {
        for (int tap = 0; tap < taps.length / 2; tap++) {
            System.arraycopy(taps, 2 * tap, into, index(into, first + tap), 2);
        }
    }

    private static int index(double[] cyclic, int place) {
        return Math.floorMod(2 * place, cyclic.length);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
