package org.smradio.plugins.channels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.stream.IntStream;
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

    private final int taps;
    private final int count;
    private final int pairs;

    final int tapsForEnough;
    /** The share of the in-band power that the taps hold. */
    final double keptShare;

    /** {@code [snapshot][rx][tx][tap]}, each real part followed by its imaginary part. */
    private final float[] values;

    /** For a band of {@code width} measured subcarriers. */
    MeasuredTaps(Snapshots snapshots, double width, int taps) {
        this.taps = taps;
        count = snapshots.count;
        pairs = snapshots.pairs;
        BandGrid grid = new BandGrid(snapshots.subcarriers, width, taps);
        MeasuredProfile profile = new MeasuredProfile(snapshots, grid);
        MeasuredProfile.Window window = profile.best(taps);
        // A band without any power has nothing to lose.
        keptShare = window.share() > 0 ? window.share() : 1;
        tapsForEnough = keptShare >= ENOUGH ? taps : profile.tapsFor(ENOUGH, taps);
        int responses = count * pairs;
        values = new float[2 * responses * taps];
        int first = grid.firstSubcarrier();
        for (int tap = 0; tap < taps; tap++) {
            double[] weights = grid.tapWeights(window.delay() + tap);
            for (int response = 0; response < responses; response++) {
                double re = 0;
                double im = 0;
                for (int k = 0, at = response * snapshots.subcarriers + first; k < weights.length; k += 2, at++) {
                    re += weights[k] * snapshots.re(at) - weights[k + 1] * snapshots.im(at);
                    im += weights[k] * snapshots.im(at) + weights[k + 1] * snapshots.re(at);
                }
                values[2 * (response * taps + tap)] = (float) re;
                values[2 * (response * taps + tap) + 1] = (float) im;
            }
        }
    }

    /** Replays the snapshots in turn. */
    Channel.Multipath channel(double sampleRate, Coherence coherence) {
        List<Ray> rays = IntStream.range(0, taps)
                .mapToObj(tap -> new Ray(tap / sampleRate, 0))
                .toList();
        return new Replay(this, rays, coherence, count);
    }

    private record Replay(MeasuredTaps fit, List<Ray> rays, Coherence coherence, int cycle)
            implements Channel.Multipath {
        @Override
        public void draw(Draws draws, ComplexBatch gains) {
            int taps = rays.size();
            for (int lane = 0; lane < LANES; lane++) {
                int from = 2 * Math.floorMod(draws.index(lane), cycle) * fit.pairs * taps;
                for (int pair = 0; pair < fit.pairs; pair++) {
                    for (int tap = 0; tap < taps; tap++, from += 2) {
                        gains.set(gains.offset(tap) + pair * LANES + lane, fit.values[from], fit.values[from + 1]);
                    }
                }
            }
        }
    }
}
