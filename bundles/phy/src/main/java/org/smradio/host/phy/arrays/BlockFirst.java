package org.smradio.host.phy.arrays;

import static org.smradio.api.signal.Batches.LANES;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.smradio.api.signal.ComplexBatch;

/**
 * Copies between a batch, in which the lane is the innermost index, and rows of an array in which it is the outermost. Real
 * values are {@code float32} and complex ones {@code complex64}.
 */
public final class BlockFirst {
    private BlockFirst() {}

    /** A buffer that NumPy can read in place. */
    public static ByteBuffer allocate(long bytes) {
        return ByteBuffer.allocateDirect(Math.toIntExact(bytes)).order(ByteOrder.nativeOrder());
    }

    /** Appends the row of one lane. */
    public static void put(ComplexBatch batch, int lane, ByteBuffer out) {
        for (int at = lane; at < batch.re().length; at += LANES) {
            out.putFloat(batch.re()[at]).putFloat(batch.im()[at]);
        }
    }

    public static void put(float[] values, int lane, ByteBuffer out) {
        for (int at = lane; at < values.length; at += LANES) {
            out.putFloat(values[at]);
        }
    }

    /** Writes the rows of all lanes: value i of a lane goes to {@code first + step·i} of its row. */
    public static void toRows(float[] values, float[] rows, int first, int step) {
        int row = values.length / LANES * step;
        for (int from = 0, to = first; from < values.length; from += LANES, to += step) {
            for (int lane = 0; lane < LANES; lane++) {
                rows[to + lane * row] = values[from + lane];
            }
        }
    }

    /** The inverse of {@link #toRows}. */
    public static void fromRows(float[] rows, int first, int step, float[] values) {
        int row = values.length / LANES * step;
        for (int to = 0, from = first; to < values.length; to += LANES, from += step) {
            for (int lane = 0; lane < LANES; lane++) {
                values[to + lane] = rows[from + lane * row];
            }
        }
    }
}
