package org.smradio.plugins.channels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;

/**
 * A measured file as taps on whole samples. Immutable, and shared by all threads.
 *
 * <p>Taps one sample apart are orthogonal over a band as wide as the sample rate. So the least-squares fit of the
 * interpolated response is h[l] = mean of H(f)·e^{j2πf(l + τ)} over that band, for the file's one bulk delay τ.
 */
final class MeasuredTaps {
    /** With a smaller share of the power, the user is warned. */
    static final double ENOUGH = 0.99;

    private final Snapshots.Shape shape;
    private final int taps;
    private final int tapsForEnough;
    private final double keptShare;

    /** {@code [snapshot][rx][tx][tap]}, each real part followed by its imaginary part. */
    private final float[] values;

    /** For a band of {@code width} measured subcarriers. */
    MeasuredTaps(Snapshots snapshots, double width, int taps) {
        shape = snapshots.shape();
        this.taps = taps;
        BandGrid grid = new BandGrid(shape.subcarriers(), width, taps);
        MeasuredProfile profile = new MeasuredProfile(snapshots, grid);
        MeasuredProfile.Window window = profile.best(taps);
        // A band without any power has nothing to lose.
        keptShare = window.share() > 0 ? window.share() : 1;
        tapsForEnough = keptShare >= ENOUGH ? taps : profile.tapsFor(ENOUGH, taps);
        int responses = shape.snapshots() * shape.rx() * shape.tx();
        values = new float[2 * responses * taps];
        int first = grid.lower(0);
        for (int tap = 0; tap < taps; tap++) {
            double[] weights = weights(grid, window.delay() + tap);
            for (int response = 0; response < responses; response++) {
                double re = 0;
                double im = 0;
                for (int k = 0, at = response * shape.subcarriers() + first; k < weights.length; k += 2, at++) {
                    re += weights[k] * snapshots.re(at) - weights[k + 1] * snapshots.im(at);
                    im += weights[k] * snapshots.im(at) + weights[k + 1] * snapshots.re(at);
                }
                values[2 * (response * taps + tap)] = (float) re;
                values[2 * (response * taps + tap) + 1] = (float) im;
            }
        }
    }

    /** What each measured subcarrier of the band adds to the tap at a delay, as real and imaginary parts. */
    private static double[] weights(BandGrid grid, double delay) {
        double[] weights = new double[2 * (grid.lower(grid.size() - 1) + 2 - grid.lower(0))];
        for (int point = 0; point < grid.size(); point++) {
            Complex turn = Complex.polar(1.0 / grid.size(), 2 * Math.PI * grid.frequency(point) * delay);
            int at = 2 * (grid.lower(point) - grid.lower(0));
            double share = grid.upperShare(point);
            weights[at] += (1 - share) * turn.re();
            weights[at + 1] += (1 - share) * turn.im();
            weights[at + 2] += share * turn.re();
            weights[at + 3] += share * turn.im();
        }
        return weights;
    }

    /** The share of the in-band power that the taps hold. */
    double keptShare() {
        return keptShare;
    }

    int tapsForEnough() {
        return tapsForEnough;
    }

    /** Replays the snapshots in turn. */
    Channel.Multipath channel(double sampleRate, Coherence coherence) {
        return new Replay(
                IntStream.range(0, taps)
                        .mapToObj(tap -> new Ray(tap / sampleRate, 0))
                        .toList(),
                coherence);
    }

    private final class Replay implements Channel.Multipath {
        private final List<Ray> rays;
        private final Coherence coherence;

        Replay(List<Ray> rays, Coherence coherence) {
            this.rays = rays;
            this.coherence = coherence;
        }

        @Override
        public List<Ray> rays() {
            return rays;
        }

        @Override
        public Coherence coherence() {
            return coherence;
        }

        @Override
        public int cycle() {
            return shape.snapshots();
        }

        @Override
        public void draw(Draws draws, ComplexBatch gains) {
            for (int lane = 0; lane < LANES; lane++) {
                int snapshot = Math.floorMod(draws.index(lane), cycle());
                for (int rx = 0; rx < gains.rows(); rx++) {
                    int from = 2 * (snapshot * shape.rx() + rx) * shape.tx() * taps;
                    for (int tx = 0; tx < gains.columns(); tx++) {
                        for (int tap = 0; tap < taps; tap++, from += 2) {
                            gains.set(gains.offset(tap, rx, tx) + lane, values[from], values[from + 1]);
                        }
                    }
                }
            }
        }
    }
}
