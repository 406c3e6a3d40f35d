package org.smradio.plugins.channels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;

/**
 * Replays snapshots in turn, interpolated linearly at the CSI points.
 *
 * @param lower for each probe, the measured subcarrier at or below it
 * @param weights for each probe, the share of the next subcarrier
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MeasuredChannel(Snapshots snapshots, int[] lower, float[] weights, Coherence coherence)
        implements Channel.Response {
    /** Centres the link's frequencies in the measured band. */
    static MeasuredChannel centred(Snapshots snapshots, double spacingHz, double[] linkHz, Coherence coherence) {
        DoubleSummaryStatistics band = Arrays.stream(linkHz).summaryStatistics();
        double centreHz = band.getMin() + (band.getMax() - band.getMin()) / 2;
        int last = snapshots.subcarriers - 1;
        int[] lower = new int[linkHz.length];
        float[] weights = new float[linkHz.length];
        for (int probe = 0; probe < linkHz.length; probe++) {
            // Rounding can put the link's edge just outside the band.
            double position = Math.max(0, Math.min(last, last / 2.0 + (linkHz[probe] - centreHz) / spacingHz));
            lower[probe] = (int) position;
            weights[probe] = (float) (position - lower[probe]);
        }
        return new MeasuredChannel(snapshots, lower, weights, coherence);
    }

    @Override
    public int cycle() {
        return snapshots.count;
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        for (int lane = 0; lane < LANES; lane++) {
            int snapshot = Math.floorMod(draws.index(lane), cycle());
            for (int pair = 0; pair < snapshots.pairs; pair++) {
                interpolate(snapshots.offset(snapshot, pair), gains, pair * LANES + lane);
            }
        }
    }

    private void interpolate(int from, ComplexBatch gains, int to) {
        int stride = gains.stride();
        for (int probe = 0; probe < lower.length; probe++) {
            float weight = weights[probe];
            int below = from + lower[probe];
            int above = from + Math.min(lower[probe] + 1, snapshots.subcarriers - 1);
            gains.re()[to + probe * stride] = (1 - weight) * snapshots.re(below) + weight * snapshots.re(above);
            gains.im()[to + probe * stride] = (1 - weight) * snapshots.im(below) + weight * snapshots.im(above);
        }
    }
}
