package org.smradio.host.modem.format;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;

/**
 * Transposes between plain arrays, one run of values for each lane, and a batch, where the lanes are innermost. The
 * runs pass through a buffer in the first-level cache, so that both sides are walked in order. That is faster than vector
 * gathers, and about as fast as shuffles. For one thread.
 */
public final class LaneTransposer {
    /** Values of each lane in the buffer. It is no multiple of 256, so the lanes fall into different cache sets. */
    private static final int PIECE = 280;

    /** Lanes that are moved together. They are written out, since the compiler does not unroll a loop over them. */
    private static final int GROUP = 8;

    private final float[][] runs = new float[LANES][];
    private final int[] starts = new int[LANES];
    private final float[][] buffers = new float[LANES / GROUP][GROUP * PIECE];

    /** Says where a lane's run is. */
    void set(int lane, float[] run, int start) {
        runs[lane] = run;
        starts[lane] = start;
    }

    /** For runs that all lie in one array. */
    void set(float[] run, int[] laneStarts) {
        for (int lane = 0; lane < LANES; lane++) {
            set(lane, run, laneStarts[lane]);
        }
    }

    /** Fills the entry at {@code first} of {@code count} matrices from one channel, for lanes that start at these places. */
    public void gather(Samples from, int channel, int[] laneStarts, int count, ComplexBatch to, int first) {
        gather(from.re(channel), laneStarts, count, to.re(), first, to.stride());
        gather(from.im(channel), laneStarts, count, to.im(), first, to.stride());
    }

    private void gather(float[] run, int[] laneStarts, int count, float[] batch, int first, int stride) {
        if (count == 1) {
            for (int lane = 0; lane < LANES; lane++) {
                batch[first + lane] = run[laneStarts[lane]];
            }
        } else {
            set(run, laneStarts);
            gather(LANES, count, batch, first, stride);
        }
    }

    /** batch[first + i·stride + lane] = run[i], for the first {@code lanes} lanes. The others keep or get any values. */
    void gather(int lanes, int count, float[] batch, int first, int stride) {
        for (int done = 0; done < count; done += PIECE) {
            int piece = Math.min(PIECE, count - done);
            for (int lane = 0; lane < lanes; lane++) {
                System.arraycopy(runs[lane], starts[lane] + done, buffers[lane / GROUP], lane % GROUP * PIECE, piece);
            }
            for (int lane = 0; lane < lanes; lane += GROUP) {
                gatherGroup(buffers[lane / GROUP], piece, batch, first + done * stride + lane, stride);
            }
        }
    }

    /** The reverse of {@link #gather}. */
    void scatter(int lanes, int count, float[] batch, int first, int stride) {
        for (int done = 0; done < count; done += PIECE) {
            int piece = Math.min(PIECE, count - done);
            for (int lane = 0; lane < lanes; lane += GROUP) {
                scatterGroup(buffers[lane / GROUP], piece, batch, first + done * stride + lane, stride);
            }
            for (int lane = 0; lane < lanes; lane++) {
                System.arraycopy(buffers[lane / GROUP], lane % GROUP * PIECE, runs[lane], starts[lane] + done, piece);
            }
        }
    }

    private static void gatherGroup(float[] buffer, int count, float[] batch, int first, int stride) {
        for (int i = 0, at = first; i < count; i++, at += stride) {
            batch[at] = buffer[i];
            batch[at + 1] = buffer[i + PIECE];
            batch[at + 2] = buffer[i + 2 * PIECE];
            batch[at + 3] = buffer[i + 3 * PIECE];
            batch[at + 4] = buffer[i + 4 * PIECE];
            batch[at + 5] = buffer[i + 5 * PIECE];
            batch[at + 6] = buffer[i + 6 * PIECE];
            batch[at + 7] = buffer[i + 7 * PIECE];
        }
    }

    private static void scatterGroup(float[] buffer, int count, float[] batch, int first, int stride) {
        for (int i = 0, at = first; i < count; i++, at += stride) {
            buffer[i] = batch[at];
            buffer[i + PIECE] = batch[at + 1];
            buffer[i + 2 * PIECE] = batch[at + 2];
            buffer[i + 3 * PIECE] = batch[at + 3];
            buffer[i + 4 * PIECE] = batch[at + 4];
            buffer[i + 5 * PIECE] = batch[at + 5];
            buffer[i + 6 * PIECE] = batch[at + 6];
            buffer[i + 7 * PIECE] = batch[at + 7];
        }
    }
}
