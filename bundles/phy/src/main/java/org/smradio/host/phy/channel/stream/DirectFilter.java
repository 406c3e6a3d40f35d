package org.smradio.host.phy.channel.stream;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;

/** Delays each transmit antenna's signal once for each path, and mixes. Time-varying gains are interpolated linearly. */
final class DirectFilter implements MultipathFilter {
    private static final int LONGEST = 4096;

    /** Samples mixed at a time; they stay in the first-level cache. */
    private static final int CHUNK = 256;

    /** A chord of 1/100 of a turn misses the arc by 5·10⁻⁴ at most. */
    private static final double TURNS_PER_KNOT = 0.01;

    private static final int WHOLE_VECTORS = 32;
    private static final int WIDEST_KNOTS = 1 << 16;

    private final Paths paths;
    private final PathGains gains;
    private final boolean moves;
    private final int knotSpacing;

    /** The stretch, with as many zeros on each side as the taps spread. */
    private final Samples padded;

    private final Samples delayed = new Samples(1, CHUNK);
    private final Samples ramp = new Samples(1, CHUNK);

    /** For each receive antenna: what the gains' change from one sample to the next adds. */
    private final Samples slopes;

    private Samples atKnot;
    private Samples atNextKnot;
    private long knot;

    DirectFilter(Paths paths, PathGains gains) {
        this.paths = paths;
        this.gains = gains;
        moves = gains.fastestTurnsPerSample > 0;
        int spacing = (int) Math.max(1, Math.min(WIDEST_KNOTS, TURNS_PER_KNOT / gains.fastestTurnsPerSample));
        knotSpacing = spacing > WHOLE_VECTORS ? spacing - spacing % WHOLE_VECTORS : spacing;
        padded = new Samples(paths.tx, LONGEST + 2 * paths.spread);
        slopes = new Samples(paths.rx, CHUNK);
        atKnot = paths.newGains();
        atNextKnot = paths.newGains();
        for (int i = 0; i < CHUNK; i++) {
            ramp.re(0)[i] = i;
        }
    }

    @Override
    public int longest() {
        return LONGEST;
    }

    @Override
    public void refresh() {
        knot = Long.MIN_VALUE;
        if (!moves) {
            gains.at(0, atKnot);
        }
    }

    @Override
    public void add(Samples sent, int from, int count, long time, Timeline received) {
        int spread = paths.spread;
        padded.copyFrom(sent, from, spread, count);
        for (int tx = 0; tx < padded.channels(); tx++) {
            Arrays.fill(padded.re(tx), spread + count, 2 * spread + count, 0);
            Arrays.fill(padded.im(tx), spread + count, 2 * spread + count, 0);
        }
        long start = time + paths.first;
        received.extend(start + count + spread);
        for (int done = 0; done < count + spread; ) {
            int chunk = Math.min(CHUNK, count + spread - done);
            int pastKnot = Math.floorMod(start + done, knotSpacing);
            if (moves) {
                chunk = Math.min(chunk, knotSpacing - pastKnot);
                moveTo(start + done - pastKnot);
            }
            addChunk(done, chunk, pastKnot, received, received.index(start + done));
            done += chunk;
        }
    }

    private void moveTo(long time) {
        if (time == knot) {
            return;
        }
        if (time == knot + knotSpacing) {
            Samples reached = atNextKnot;
            atNextKnot = atKnot;
            atKnot = reached;
        } else {
            gains.at(time, atKnot);
        }
        gains.at(time + knotSpacing, atNextKnot);
        knot = time;
    }

    private void addChunk(int done, int count, int pastKnot, Timeline received, int to) {
        for (int path = 0; path < paths.count(); path++) {
            for (int tx = 0; tx < padded.channels(); tx++) {
                FractionalDelay delay = paths.delay(path, tx);
                int from = done + paths.first + paths.spread - delay.last();
                float[] re = padded.re(tx);
                float[] im = padded.im(tx);
                if (!delay.isWhole()) {
                    VectorOperations.filter(delay.taps(), re, im, from, delayed.re(0), delayed.im(0), 0, count);
                    re = delayed.re(0);
                    im = delayed.im(0);
                    from = 0;
                }
                for (int rx = 0; rx < slopes.channels(); rx++) {
                    int at = path * paths.pairs + rx * paths.tx + tx;
                    float gainRe = atKnot.re(0)[at];
                    float gainIm = atKnot.im(0)[at];
                    if (moves) {
                        float slopeRe = (atNextKnot.re(0)[at] - gainRe) / knotSpacing;
                        float slopeIm = (atNextKnot.im(0)[at] - gainIm) / knotSpacing;
                        VectorOperations.addScaled(
                                re, im, from, slopeRe, slopeIm, slopes.re(rx), slopes.im(rx), 0, count);
                        gainRe += pastKnot * slopeRe;
                        gainIm += pastKnot * slopeIm;
                    }
                    VectorOperations.addScaled(
                            re, im, from, gainRe, gainIm, received.re(rx), received.im(rx), to, count);
                }
            }
        }
        if (moves) {
            addSlopes(count, received, to);
        }
    }

    private void addSlopes(int count, Timeline received, int to) {
        for (int rx = 0; rx < slopes.channels(); rx++) {
            VectorOperations.multiply(slopes.re(rx), slopes.im(rx), 0, ramp.re(0), ramp.im(0), 0, 1, 0, count);
            VectorOperations.addScaled(
                    slopes.re(rx), slopes.im(rx), 0, 1, 0, received.re(rx), received.im(rx), to, count);
            Arrays.fill(slopes.re(rx), 0, count, 0);
            Arrays.fill(slopes.im(rx), 0, count, 0);
        }
    }
}
