package org.smradio.host.phy.arrays;

import static org.smradio.api.signal.Batches.LANES;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.smradio.api.signal.ComplexBatch;

/**
 * Copies from a batch, in which the lane is the innermost index, to rows of an array in which it is the outermost. Real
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
}
