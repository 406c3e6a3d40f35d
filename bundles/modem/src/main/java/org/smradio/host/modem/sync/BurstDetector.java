package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.PayloadLayout;

/**
 * Finds bursts of interference in a frame, from the power of the stream's blocks. Fading changes the power slowly, so the
 * running median over segments is the signal's level. A segment is long enough to even out the signal's own envelope,
 * and holds whole cycles of a switch.
 *
 * <p>The training, the header and the pilots use one antenna port at a time. Ports fade separately, so only the mean over
 * all of them has the payload's power.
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
    private final Layout layout;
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
    private final RunningMedian running;
    private int first;
    private int blocks;
    private int hitBlocks;

    BurstDetector(AirFormat format, StreamBuffer stream, SyncState sync) {
        this.format = format;
        layout = format.layout();
        this.stream = stream;
        this.sync = sync;
        int cycle = format.slot().perCycle() > 1 ? format.slot().cycle() * format.oversampling() : StreamBuffer.BLOCK;
        double samples = Math.ceil(SEGMENT_SAMPLES / format.bandShare() / cycle) * cycle;
        segmentBlocks = (int) Math.ceil(samples / StreamBuffer.BLOCK);
        reach = Math.max(LEAST_REACH, Math.min(MOST_REACH, (int) (REACH_SECONDS * format.radioRate() / samples)));
        powers = new float[layout.longest() * format.oversampling() / StreamBuffer.BLOCK + 2];
        excess = new float[powers.length];
        means = new double[powers.length / segmentBlocks + 1];
        levels = new double[means.length];
        scratch = new double[means.length];
        running = new RunningMedian(2 * reach + 1);
    }

    /** Forgets the last frame's bursts. */
    void clear() {
        hitBlocks = 0;
    }

    /** Searches a frame from its training to its end. The results hold until the stream grows. */
    void find(Header header) {
        first = stream.block(sync.index(layout.wordStart(0)));
        blocks = blockOf(layout.length(header)) + 1;
        measurePowers();
        double training = Statistics.mean(
                powers, 0, blockOf(layout.wordSlot(0, 0) - format.slot().prefix()) + 1);
        averageOverPorts(header, training);
        // A control frame consists of trainings and words up to its end.
        int opening = header.symbols() == 0 ? blocks : blockOf(layout.wordStart(1));
        int segments = Math.max(1, blocks / segmentBlocks);
        for (int segment = 0; segment < segments; segment++) {
            int from = segment * segmentBlocks;
            means[segment] = Statistics.mean(powers, from, segment + 1 < segments ? segmentBlocks : blocks - from);
        }
        running.clear();
        for (int segment = 0, taken = 0; segment < segments; segment++) {
            // The window shrinks towards the opening, which is clean, and keeps its length at the frame's end.
            int end = Math.min(segments, segment + reach + 1);
            int window = Math.min(end, 2 * reach + 1);
            for (; taken < end; taken++) {
                running.add(means[taken]);
            }
            // The opening's median may be the power of a port that is in a fade.
            double least = (end - window) * segmentBlocks < opening ? training : 0;
            double median = Math.max(least, running.median()) + Float.MIN_NORMAL;
            levels[segment] = segment > 0 && median > STEP * levels[segment - 1] ? levels[segment - 1] : median;
        }
        for (int segment = 0; segment < segments; segment++) {
            scratch[segment] = Math.abs(means[segment] / levels[segment] - 1);
        }
        double threshold = 1 + Math.max(LEAST_RISE, Math.min(STEP, DEVIATIONS * Statistics.median(scratch, segments)));

        Arrays.fill(excess, 0, blocks, 0);
        for (int segment = 0; segment < segments; segment++) {
            int from = segment * segmentBlocks;
            // A slot of the opening is on one port, which may have the power of all.
            double ports = from < opening ? format.ports().count() : 1;
            // At the frame's end the median lags behind a rising level.
            double lag = LEAST_RISE * Math.max(0, segment + reach + 1 - segments) / reach;
            if (means[segment] > ports * (threshold + lag) * levels[segment]) {
                int to = segment + 2 < segments ? from + 2 * segmentBlocks : blocks;
                mark(Math.max(0, from - segmentBlocks), to, levels[segment], threshold);
            }
        }
    }

    /** Writes for each pilot whether the bursts that were found have spared it. */
    void findUsablePilots(Header header, boolean[] usable) {
        PayloadLayout payload = layout.payload(header.version());
        Arrays.fill(usable, true);
        for (int pilot = 0; any() && pilot < payload.pilots(header.symbols()); pilot++) {
            int from = payload.body(pilot, 0, header.symbols())
                    - payload.pilotSlot().prefix() / 2;
            usable[pilot] = varianceAt(from, pilotEnd(payload, pilot, header) - from) == 0;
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

    /** The index in {@link #powers} of a place in the frame. */
    private int blockOf(int place) {
        return stream.block(sync.index(place)) - first;
    }

    private static int pilotEnd(PayloadLayout payload, int pilot, Header header) {
        return payload.body(pilot, payload.slotsPerPilot() - 1, header.symbols())
                + payload.pilotSlot().body();
    }

    /** Gives all blocks of a pilot their mean power. In version 1 a pilot has only some ports, which may have the power of all. */
    private void averageOverPorts(Header header, double training) {
        PayloadLayout payload = layout.payload(header.version());
        for (int pilot = 0; pilot < payload.pilots(header.symbols()); pilot++) {
            int from = Math.max(
                    0,
                    blockOf(payload.body(pilot, 0, header.symbols())
                            - payload.pilotSlot().prefix()));
            int to = blockOf(pilotEnd(payload, pilot, header)) + 1;
            double mean = Statistics.mean(powers, from, to - from);
            Arrays.fill(powers, from, to, (float) Math.max(Math.min(mean, training), mean / payload.rounds()));
        }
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
