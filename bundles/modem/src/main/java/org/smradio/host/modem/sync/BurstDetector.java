package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.host.modem.format.AirFormat;

/**
 * Finds bursts of interference in a frame, from the power of the stream's blocks. Fading changes the power slowly, so the
 * running median over segments is the signal's level. A segment is long enough to even out the signal's own envelope,
 * and holds whole cycles of a switch.
 */
final class BurstDetector {
    /** Independent samples in a segment, whose power then has a deviation of 6 %. */
    private static final int SEGMENT_SAMPLES = 256;

    /** The median looks this far to each side, but over a limited number of segments. */
    private static final double REACH_SECONDS = 0.5e-3;

    private static final int LEAST_REACH = 4;
    private static final int MOST_REACH = 16;

    /** A burst raises the power by at least this share, and by this many median deviations: six standard deviations. */
    private static final double LEAST_RISE = 0.5;

    private static final double DEVIATIONS = 9;

    /** No fading raises the median this much from one segment to the next. A burst that outlasts the median does. */
    private static final double STEP = 3;

    /** The excess of a block at the edge of a burst, relative to the level. */
    private static final double LEAST_EXCESS = 0.1;

    private final AirFormat format;
    private final StreamBuffer stream;
    private final SyncState sync;
    private final int segmentBlocks;
    private final int reach;

    /** By block. Each antenna counts relative to the power of a tone of its training. */
    private final float[] powers;

    private final float[] excess;

    /** By segment. */
    private final double[] means;

    private final double[] levels;
    private final double[] scratch;
    private int first;
    private int blocks;
    private int hitBlocks;

    BurstDetector(AirFormat format, StreamBuffer stream, SyncState sync) {
        this.format = format;
        this.stream = stream;
        this.sync = sync;
        int cycle = format.slot().perCycle() > 1 ? format.slot().cycle() * format.oversampling() : StreamBuffer.BLOCK;
        double samples = Math.ceil(SEGMENT_SAMPLES / format.bandShare() / cycle) * cycle;
        segmentBlocks = (int) Math.ceil(samples / StreamBuffer.BLOCK);
        reach = Math.max(LEAST_REACH, Math.min(MOST_REACH, (int) (REACH_SECONDS * format.radioRate() / samples)));
        powers = new float[format.layout().longest() * format.oversampling() / StreamBuffer.BLOCK + 2];
        excess = new float[powers.length];
        means = new double[powers.length / segmentBlocks + 1];
        levels = new double[means.length];
        scratch = new double[means.length];
    }

    /** Forgets the last frame's bursts. */
    void clear() {
        hitBlocks = 0;
    }

    /** Searches a frame from its training up to a place. The results hold until the stream grows. */
    void find(int length) {
        first = stream.block(sync.index(format.layout().wordStart(0)));
        blocks = stream.block(sync.index(length)) + 1 - first;
        measurePowers();
        int segments = Math.max(1, blocks / segmentBlocks);
        for (int segment = 0; segment < segments; segment++) {
            int from = segment * segmentBlocks;
            means[segment] = Statistics.mean(powers, from, segment + 1 < segments ? segmentBlocks : blocks - from);
        }

        for (int segment = 0; segment < segments; segment++) {
            // The window shrinks towards the opening, which is clean, and keeps its length at the frame's end.
            int end = Math.min(segments, segment + reach + 1);
            int window = Math.min(end, 2 * reach + 1);
            System.arraycopy(means, end - window, scratch, 0, window);
            double median = Statistics.median(scratch, window) + Float.MIN_NORMAL;
            levels[segment] = segment > 0 && median > STEP * levels[segment - 1] ? levels[segment - 1] : median;
        }
        for (int segment = 0; segment < segments; segment++) {
            scratch[segment] = Math.abs(means[segment] / levels[segment] - 1);
        }
        double threshold = 1 + Math.max(LEAST_RISE, Math.min(STEP, DEVIATIONS * Statistics.median(scratch, segments)));

        Arrays.fill(excess, 0, blocks, 0);
        int opening = stream.block(sync.index(format.layout().wordStart(1))) - first;
        for (int segment = 0; segment < segments; segment++) {
            int from = segment * segmentBlocks;
            // A slot of the opening is on one port, which may have the power of all.
            double ports = from + segmentBlocks <= opening ? format.ports().count() : 1;
            // At the frame's end the median lags behind a rising level.
            double lag = LEAST_RISE * Math.max(0, segment + reach + 1 - segments) / reach;
            if (means[segment] > ports * (threshold + lag) * levels[segment]) {
                int to = segment + 2 < segments ? from + 2 * segmentBlocks : blocks;
                mark(Math.max(0, from - segmentBlocks), to, levels[segment], threshold);
            }
        }
    }

    boolean any() {
        return hitBlocks > 0;
    }

    /** The share of the time in bursts. */
    double share() {
        return (double) hitBlocks / blocks;
    }

    /** For a {@link StreamBuffer#block}. */
    boolean isHit(int block) {
        return any() && block >= first && block < first + blocks && excess[block - first] > 0;
    }

    /**
     * The mean variance that bursts add between two indices of the stream, relative to a tone of the training. All of a
     * burst is taken to lie in the band.
     */
    float variance(long from, long to) {
        int start = stream.block(from) - first;
        int end = stream.block(to - 1) + 1 - first;
        float sum = 0;
        for (int block = Math.max(0, start); any() && block < Math.min(blocks, end); block++) {
            sum += excess[block];
        }
        return sum / (end - start);
    }

    /** The same for some places of the frame, with what the matched filter draws in from their sides. */
    float varianceAt(int place, int count) {
        int tail = format.pulse().matched().reach();
        return variance(sync.index(place) - tail, sync.index(place + count) + tail);
    }

    private void measurePowers() {
        Arrays.fill(powers, 0, blocks, 0);
        for (int rx = 0; rx < format.rx(); rx++) {
            double weight = sync.power[rx] > 0 ? 1 / (sync.power[rx] * format.rx()) : 0;
            for (int block = 0; block < blocks; block++) {
                powers[block] += (float) (weight * stream.variance(rx, first + block));
            }
        }
    }

    /** Finds a burst's edges in and around a segment that it has hit. */
    private void mark(int from, int to, double level, double threshold) {
        for (int block = from; block < to; block++) {
            double around = powers[Math.max(0, block - 1)] + powers[block] + powers[Math.min(blocks - 1, block + 1)];
            if (excess[block] == 0 && around > 3 * threshold * level) {
                double variance = Math.max(LEAST_EXCESS * level, powers[block] - level) / format.bandShare();
                excess[block] = (float) Math.min(1e12, variance);
                hitBlocks += powers[block] > threshold * level ? 1 : 0;
            }
        }
    }
}
