package org.smradio.plugins.channels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Probe;

/** Replays snapshots in turn, interpolated linearly at the CSI points, with the link centred in the measured band. */
final class MeasuredChannel implements Channel.Response {
    private final Snapshots snapshots;
    private final Coherence coherence;

    // For each probe: the measured subcarriers on either side, and the weight of the upper one.
    private final int[] lower;
    private final int[] upper;
    private final float[] weights;

    MeasuredChannel(Snapshots snapshots, double spacingHz, List<Probe> probes, Coherence coherence) {
        this.coherence = coherence;
        this.snapshots = snapshots;
        lower = new int[probes.size()];
        upper = new int[probes.size()];
        weights = new float[probes.size()];
        int last = snapshots.shape().subcarriers() - 1;
        double centreHz = new LinkBand(probes).centreHz();
        for (int probe = 0; probe < probes.size(); probe++) {
            double exact = last / 2.0 + (((Probe.Tone) probes.get(probe)).hz() - centreHz) / spacingHz;
            // Rounding can put the link's edge just outside the band.
            double position = Math.max(0, Math.min(last, exact));
            lower[probe] = (int) position;
            upper[probe] = Math.min(lower[probe] + 1, last);
            weights[probe] = (float) (position - lower[probe]);
        }
    }

    @Override
    public Coherence coherence() {
        return coherence;
    }

    @Override
    public int cycle() {
        return snapshots.shape().snapshots();
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        for (int lane = 0; lane < LANES; lane++) {
            int snapshot = Math.floorMod(draws.index(lane), cycle());
            for (int rx = 0; rx < gains.rows(); rx++) {
                for (int tx = 0; tx < gains.columns(); tx++) {
                    interpolate(snapshots.offset(snapshot, rx, tx), gains, gains.offset(0, rx, tx) + lane);
                }
            }
        }
    }

    private void interpolate(int from, ComplexBatch gains, int to) {
        float[] re = gains.re();
        float[] im = gains.im();
        int stride = gains.stride();
        for (int probe = 0; probe < weights.length; probe++) {
            int below = from + lower[probe];
            int above = from + upper[probe];
            float weight = weights[probe];
            re[to + probe * stride] = (1 - weight) * snapshots.re(below) + weight * snapshots.re(above);
            im[to + probe * stride] = (1 - weight) * snapshots.im(below) + weight * snapshots.im(above);
        }
    }
}
