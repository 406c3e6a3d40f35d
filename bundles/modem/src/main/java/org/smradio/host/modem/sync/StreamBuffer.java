package org.smradio.host.modem.sync;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.FrameSynchroniser;

/**
 * The recent part of a stream, without its gaps and its NaNs. Indices count the samples pushed, from 0. One pass of sums
 * over blocks serves the search for NaNs, the DC, the level, clipping and the detection of bursts.
 */
final class StreamBuffer {
    static final int BLOCK = 64;

    /** A variance below this share of the mean power is lost in the rounding of the sums. */
    static final double RESOLUTION = 1e-6;

    /** No radio gives a larger sample, and its square would overflow a sum. */
    private static final float LARGEST = 1e12f;

    /** For each block, as {@link VectorOperations#blockSums} writes them. */
    private static final int SUMS = 4;

    private static final int WORTH_MOVING = 4;

    private record Gap(long at, long missing) {}

    private final Samples held;
    private final float[][] sums;
    private final int history;
    private final List<Gap> gaps = new ArrayList<>();
    private long missingBeforeGaps;

    /** The index of the first sample held. The stream is silent before its start. */
    private long first;

    private long end;
    private long released;

    /**
     * Starts empty.
     *
     * @param history samples that stay readable before the index given to {@link #release}
     * @param ahead the most samples after that index for which a reader waits
     */
    StreamBuffer(int rx, int history, int ahead) {
        this.history = history;
        held = new Samples(rx, 2 * (history + ahead) + 2 * FrameSynchroniser.LONGEST_PUSH);
        sums = new float[rx][SUMS * (held.capacity() / BLOCK)];
        first = blockStart(-history);
    }

    void append(Samples samples) {
        int count = samples.length();
        if (samples.gapBefore() != 0) {
            noteGap(Math.max(0, samples.gapBefore()));
        }
        int at = makeRoom(count);
        int head = Math.min(count, Math.floorMod(-at, BLOCK));
        held.copyFrom(samples, 0, at, head);
        admit(head);
        int blocks = (count - head) / BLOCK;
        for (int rx = 0; rx < held.channels(); rx++) {
            VectorOperations.blockSums(
                    samples.re(rx),
                    samples.im(rx),
                    head,
                    BLOCK,
                    blocks,
                    sums[rx],
                    SUMS * block(end),
                    re(rx),
                    im(rx),
                    at + head);
            blankFaults(rx, block(end), block(end) + blocks);
        }
        int done = head + blocks * BLOCK;
        held.copyFrom(samples, done, at + done, count - done);
        end += count - head;
    }

    void appendSilence(int count) {
        int at = makeRoom(count);
        for (int rx = 0; rx < held.channels(); rx++) {
            Arrays.fill(held.re(rx), at, at + count, 0);
            Arrays.fill(held.im(rx), at, at + count, 0);
        }
        admit(count);
    }

    /** Sums the blocks that some new samples complete. */
    private void admit(int count) {
        int from = block(end);
        end += count;
        int to = block(end);
        for (int rx = 0; rx < held.channels(); rx++) {
            VectorOperations.blockSums(re(rx), im(rx), from * BLOCK, BLOCK, to - from, sums[rx], SUMS * from);
            blankFaults(rx, from, to);
        }
    }

    private void blankFaults(int rx, int from, int to) {
        for (int block = from; block < to; block++) {
            if (!(energy(rx, block) < LARGEST * LARGEST)) {
                blank(re(rx), im(rx), block * BLOCK, BLOCK);
                VectorOperations.blockSums(re(rx), im(rx), block * BLOCK, BLOCK, 1, sums[rx], SUMS * block);
            }
        }
    }

    private static long blockStart(long index) {
        return Math.floorDiv(index, BLOCK) * BLOCK;
    }

    private void noteGap(long missing) {
        int last = gaps.size() - 1;
        long earlier =
                last >= 0 && gaps.get(last).at() == end ? gaps.remove(last).missing() : 0;
        gaps.add(new Gap(end, earlier + missing));
    }

    private static void blank(float[] re, float[] im, int from, int count) {
        for (int i = from; i < from + count; i++) {
            if (!(Math.abs(re[i]) < LARGEST && Math.abs(im[i]) < LARGEST)) {
                re[i] = 0;
                im[i] = 0;
            }
        }
    }

    /** Also compacts the buffer when little is left in it, as after each frame, so that it stays in the cache. */
    private int makeRoom(int count) {
        long keep = Math.max(first, blockStart(Math.min(end, released - history)));
        if (offset(end) + count > held.capacity() || keep - first > WORTH_MOVING * (end - keep)) {
            held.copyFrom(held, offset(keep), 0, (int) (end - keep));
            for (float[] row : sums) {
                System.arraycopy(row, SUMS * block(keep), row, 0, SUMS * (block(end) - block(keep)));
            }
            first = keep;
            while (!gaps.isEmpty() && gaps.get(0).at() < first) {
                missingBeforeGaps += gaps.remove(0).missing();
            }
        }
        if (offset(end) + count > held.capacity()) {
            throw new IllegalStateException("The synchroniser is full; take its frames before the next push");
        }
        return offset(end);
    }

    void release(long index) {
        released = index;
    }

    long pushed() {
        return end;
    }

    /** Where the last whole block ends. Only the samples before it may be read. */
    long end() {
        return blockStart(end);
    }

    /** The block that holds a sample, until the next append. */
    int block(long index) {
        return offset(index) / BLOCK;
    }

    float sumRe(int rx, int block) {
        return sums[rx][SUMS * block];
    }

    float sumIm(int rx, int block) {
        return sums[rx][SUMS * block + 1];
    }

    float energy(int rx, int block) {
        return sums[rx][SUMS * block + 2];
    }

    float peakPower(int rx, int block) {
        return sums[rx][SUMS * block + 3];
    }

    /** Of a block, around its own mean; above 0 unless the block is silent. */
    double variance(int rx, int block) {
        double re = sumRe(rx, block);
        double im = sumIm(rx, block);
        return (energy(rx, block) * (1 + RESOLUTION) - (re * re + im * im) / BLOCK) / BLOCK;
    }

    Samples samples() {
        return held;
    }

    float[] re(int rx) {
        return held.re(rx);
    }

    float[] im(int rx) {
        return held.im(rx);
    }

    /** Where a sample is in {@link #re} and {@link #im}, until the next append. */
    int offset(long index) {
        return (int) (index - first);
    }

    boolean hasGap(long from, long to) {
        for (int i = 0; i < gaps.size(); i++) {
            if (gaps.get(i).at() > from && gaps.get(i).at() < to) {
                return true;
            }
        }
        return false;
    }

    /** The samples of known gaps before an index. */
    long missingBefore(long index) {
        long missing = missingBeforeGaps;
        for (int i = 0; i < gaps.size() && gaps.get(i).at() <= index; i++) {
            missing += gaps.get(i).missing();
        }
        return missing;
    }
}
