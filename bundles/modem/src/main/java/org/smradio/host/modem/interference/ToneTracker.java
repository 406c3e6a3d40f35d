package org.smradio.host.modem.interference;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Mixer;
import org.smradio.dsp.stream.VectorOperations;

/**
 * Follows one tone through a frame, under the signal, and subtracts it.
 *
 * <p>The samples are projected on the tone in blocks. A block's amplitude is the mean of the projections around it, so
 * the canceller is a notch that is as narrow as the window is long. Leave-one-out cross-validation chooses the window:
 * the whole frame for a steady tone, and less for one that drifts or fades. Behind a switch the blocks are the dwells,
 * and each dwell of the cycle has amplitudes of its own.
 */
public final class ToneTracker {
    /** The samples in which the tone is followed. */
    public interface Source {
        /** Writes Σ x·conj(tone) over some samples x of one antenna, as its real and its imaginary part. */
        void correlate(int rx, long from, int count, Samples tone, float[] sum);

        /** Whether a burst lies between two indices. */
        boolean isHit(long from, long to);
    }

    /** The ratio of one lag or window that is tried to the one before. */
    private static final int GROWTH = 3;

    /** In cycles per block. A larger error of frequency has weakened the projections, so they are taken again. */
    private static final double MOST_MISTUNING = 0.03;

    /** Where each dwell starts in the cycle, and last the cycle's length. */
    private final int[] edges;

    private final int dwells;
    private final int cycle;
    private final Mixer mixer = new Mixer();

    /** The tone over the longest dwell, from phase 0. */
    private final Samples table;

    /** {@code [antenna][block]}: the projections, without the tone's rotation from block to block. */
    private final Samples projections;

    /** {@code [antenna][block]}: the tone at the block's first sample. */
    private final Samples amplitudes;

    /** The tone's phase at each block, as a unit phasor. */
    private final Samples phasors;

    /** {@code [antenna][dwells + block]}: the sum of the projections up to a block, over those of the same dwell. */
    private final Samples sums;

    /** In the same places: the number of those blocks that no burst has hit. */
    private final int[] counts;

    private final float[] sum = new float[2];
    private long origin;
    private int blocks;
    private double frequency;

    /**
     * Allocates all that it needs.
     *
     * @param dwellSamples the lengths of the blocks, which repeat
     * @param longest the most samples through which it follows a tone
     */
    public ToneTracker(int rx, int[] dwellSamples, int longest) {
        dwells = dwellSamples.length;
        edges = new int[dwells + 1];
        Arrays.setAll(edges, dwell -> dwell == 0 ? 0 : edges[dwell - 1] + dwellSamples[dwell - 1]);
        cycle = edges[dwells];
        table = new Samples(1, Arrays.stream(dwellSamples).max().orElseThrow());
        int most = (longest / cycle + 1) * dwells;
        projections = new Samples(rx, most);
        amplitudes = new Samples(rx, most);
        phasors = new Samples(1, most);
        sums = new Samples(rx, most + dwells);
        counts = new int[most + dwells];
    }

    public double frequency() {
        return frequency;
    }

    /** The tone's mean power at an antenna. */
    public double power(int rx) {
        return VectorOperations.energy(amplitudes.re(rx), amplitudes.im(rx), 0, blocks) / blocks;
    }

    /**
     * Estimates the tone from the start of a cycle on.
     *
     * @param near its frequency, to within half a cycle per cycle of the blocks
     * @param weights for each antenna, the inverse of its mean power
     * @return whether it is there, which is when cancelling it takes out significantly more power than it adds
     */
    public boolean follow(Source source, long from, long to, double near, double[] weights) {
        origin = from;
        blocks = (int) ((to - from) / cycle) * dwells;
        for (int block = 0; block < blocks; block++) {
            boolean hit = source.isHit(origin + start(block), origin + start(block + 1));
            counts[block + dwells] = counts[block] + (hit ? 0 : 1);
        }
        double projectedAt = near;
        project(source, projectedAt);
        refineFrequency(weights);
        if (Math.abs(frequency - projectedAt) * table.capacity() > MOST_MISTUNING) {
            projectedAt = frequency;
            project(source, projectedAt);
        }
        tabulate();
        derotate(frequency - projectedAt);

        double without = 0;
        for (int rx = 0; rx < weights.length; rx++) {
            without += weights[rx] * VectorOperations.energy(projections.re(rx), projections.im(rx), 0, blocks);
        }
        double least = without;
        int best = 0;
        for (int reach = dwells; reach < GROWTH * blocks; reach *= GROWTH) {
            double error = predictionError(reach, weights);
            if (error < least) {
                least = error;
                best = reach;
            }
        }
        smooth(best);
        return (without - least) * blocks > SilenceFit.threshold(weights.length) * least / weights.length;
    }

    /**
     * Whether the tone sets in or stops at an index, as the mean of an SSK payload does. It must change there far more
     * than it does later, or by more than any carrier leak could.
     *
     * @param strong the weighted power, for each antenna, of a change that no leak makes
     */
    public boolean jumpsAt(long index, double strong, double[] weights) {
        int span = Math.max(1, Math.min(blocks / dwells / 2, (int) ((index - origin) / cycle))) * dwells;
        double jump = change(0, span, -1, weights);
        double later = 0;
        int changes = blocks / span - 2;
        for (int i = 1; i <= changes; i++) {
            later += change(i * span, span, -1, weights) / changes;
        }
        return 8 * jump > change(0, span, 1, weights) && jump > Math.min(8 * later, strong * weights.length);
    }

    /**
     * Writes samples of an antenna to the start of a row, without the tone and a DC. Beyond its blocks the tone stays as it was.
     *
     * @param from the stream's index of the first sample, which is at {@code offset} in a channel of {@code in}
     */
    public void subtract(
            int rx,
            long from,
            int count,
            Samples in,
            int channel,
            int offset,
            float dcRe,
            float dcIm,
            Samples rows,
            int row) {
        int at = (int) (from - origin);
        for (int block = Math.floorDiv(at, cycle) * dwells, done = 0; done < count; block++) {
            int length = Math.min(count - done, start(block + 1) - (at + done));
            if (length <= 0) {
                continue;
            }
            int known = block < 0 ? Math.floorMod(block, dwells) : Math.min(block, blocks - dwells + block % dwells);
            float toneRe = amplitudes.re(rx)[known];
            float toneIm = amplitudes.im(rx)[known];
            if (known != block) {
                double angle = 2 * Math.PI * frequency * (start(block) - start(known));
                float turnedRe = (float) (toneRe * Math.cos(angle) - toneIm * Math.sin(angle));
                toneIm = (float) (toneRe * Math.sin(angle) + toneIm * Math.cos(angle));
                toneRe = turnedRe;
            }
            VectorOperations.cancel(
                    in,
                    channel,
                    offset + done,
                    dcRe,
                    dcIm,
                    table,
                    at + done - start(block),
                    toneRe,
                    toneIm,
                    rows,
                    row,
                    done,
                    length);
            done += length;
        }
    }

    private int start(int block) {
        return dwells == 1 ? block * cycle : Math.floorDiv(block, dwells) * cycle + edges[Math.floorMod(block, dwells)];
    }

    private void tabulate() {
        Arrays.fill(table.re(0), 1);
        Arrays.fill(table.im(0), 0);
        mixer.shift(table.re(0), table.im(0), 0, table.capacity(), 0, frequency);
    }

    private void project(Source source, double at) {
        frequency = at;
        tabulate();
        for (int rx = 0; rx < projections.channels(); rx++) {
            for (int block = 0; block < blocks; block++) {
                int length = start(block + 1) - start(block);
                source.correlate(rx, origin + start(block), length, table, sum);
                float scale = (float) (counts[block + dwells] - counts[block]) / length;
                projections.re(rx)[block] = scale * sum[0];
                projections.im(rx)[block] = scale * sum[1];
            }
        }
    }

    /** From the phase of the projections' autocorrelation. Each lag resolves the ambiguity of the next. */
    private void refineFrequency(double[] weights) {
        for (int lag = dwells; 3 * lag <= 2 * blocks; lag *= GROWTH) {
            double sumRe = 0;
            double sumIm = 0;
            for (int rx = 0; rx < weights.length; rx++) {
                float[] re = projections.re(rx);
                float[] im = projections.im(rx);
                VectorOperations.correlate(re, im, lag, re, im, 0, blocks - lag, sum);
                sumRe += weights[rx] * sum[0];
                sumIm += weights[rx] * sum[1];
            }
            double turns = Math.atan2(sumIm, sumRe) / (2 * Math.PI) - frequency * start(lag);
            frequency += (turns - Math.rint(turns)) / start(lag);
        }
    }

    /** A projection at a slightly wrong frequency has the phase of its block's middle. */
    private void derotate(double mistuning) {
        double stepRe = Math.cos(2 * Math.PI * frequency * cycle);
        double stepIm = Math.sin(2 * Math.PI * frequency * cycle);
        for (int dwell = 0; dwell < dwells; dwell++) {
            double re = Math.cos(2 * Math.PI * frequency * edges[dwell]);
            double im = Math.sin(2 * Math.PI * frequency * edges[dwell]);
            for (int block = dwell; block < blocks; block += dwells) {
                phasors.re(0)[block] = (float) re;
                phasors.im(0)[block] = (float) im;
                double next = re * stepRe - im * stepIm;
                im = re * stepIm + im * stepRe;
                re = next;
            }
        }
        float backRe = (float) Math.cos(Math.PI * mistuning * cycle / dwells);
        float backIm = (float) -Math.sin(Math.PI * mistuning * cycle / dwells);
        for (int rx = 0; rx < projections.channels(); rx++) {
            float[] re = projections.re(rx);
            float[] im = projections.im(rx);
            for (int block = 0; block < blocks; block++) {
                float turnedRe = re[block] * phasors.re(0)[block] + im[block] * phasors.im(0)[block];
                float turnedIm = im[block] * phasors.re(0)[block] - re[block] * phasors.im(0)[block];
                re[block] = turnedRe * backRe - turnedIm * backIm;
                im[block] = turnedRe * backIm + turnedIm * backRe;
                sums.re(rx)[block + dwells] = sums.re(rx)[block] + re[block];
                sums.im(rx)[block + dwells] = sums.im(rx)[block] + im[block];
            }
        }
    }

    /** The place in the running sums of the first block of a window. */
    private int windowStart(int block, int reach) {
        return block >= reach ? block - reach : dwells == 1 ? 0 : block % dwells;
    }

    /** The place in the running sums after the last block of a window. */
    private int windowEnd(int block, int reach) {
        return block + reach < blocks ? block + reach + dwells : dwells == 1 ? blocks : blocks + block % dwells;
    }

    /** The energy by which the blocks differ from the mean of the others within a reach. */
    private double predictionError(int reach, double[] weights) {
        double error = 0;
        for (int block = 0; block < blocks; block++) {
            if (counts[block + dwells] == counts[block]) {
                continue;
            }
            int from = windowStart(block, reach);
            int to = windowEnd(block, reach);
            int others = counts[to] - counts[from] - 1;
            float scale = others > 0 ? 1f / others : 0;
            for (int rx = 0; rx < weights.length; rx++) {
                float re = projections.re(rx)[block];
                float im = projections.im(rx)[block];
                re -= (sums.re(rx)[to] - sums.re(rx)[from] - re) * scale;
                im -= (sums.im(rx)[to] - sums.im(rx)[from] - im) * scale;
                error += weights[rx] * (re * re + im * im);
            }
        }
        return error;
    }

    private void smooth(int reach) {
        for (int rx = 0; rx < amplitudes.channels(); rx++) {
            float[] re = amplitudes.re(rx);
            float[] im = amplitudes.im(rx);
            for (int block = 0; block < blocks; block++) {
                int from = windowStart(block, reach);
                int to = windowEnd(block, reach);
                float scale = 1f / Math.max(1, counts[to] - counts[from]);
                re[block] = (sums.re(rx)[to] - sums.re(rx)[from]) * scale;
                im[block] = (sums.im(rx)[to] - sums.im(rx)[from]) * scale;
            }
            VectorOperations.multiply(re, im, 0, phasors.re(0), phasors.im(0), 0, 1, 0, blocks);
        }
    }

    /** The weighted power of the mean over a span of blocks, plus or minus that over the next span. */
    private double change(int first, int span, int sign, double[] weights) {
        double power = 0;
        for (int at = first; at < first + dwells; at++) {
            double before = 1.0 / Math.max(1, counts[at + span] - counts[at]);
            double after = (double) sign / Math.max(1, counts[at + 2 * span] - counts[at + span]);
            for (int rx = 0; rx < weights.length; rx++) {
                float[] re = sums.re(rx);
                float[] im = sums.im(rx);
                double sumRe = (re[at + span] - re[at]) * before + (re[at + 2 * span] - re[at + span]) * after;
                double sumIm = (im[at + span] - im[at]) * before + (im[at + 2 * span] - im[at + span]) * after;
                power += weights[rx] * (sumRe * sumRe + sumIm * sumIm) / dwells;
            }
        }
        return power;
    }
}
