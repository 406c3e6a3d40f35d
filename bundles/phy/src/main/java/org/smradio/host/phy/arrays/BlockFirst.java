package org.smradio.host.phy.arrays;

import static org.smradio.api.signal.Batches.LANES;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.smradio.api.signal.ComplexBatch;

/**
 * Copies one lane of a batch, in which the lane is the innermost index, to or from a row of an array in which it is the
 * outermost. Real values are {@code float32} and complex ones {@code complex64}. Each method advances the buffer's position.
 */
public final class BlockFirst {
    public static final int COMPLEX_BYTES = 2 * Float.BYTES;

    private BlockFirst() {}

    /** A buffer that NumPy can read in place. */
    public static ByteBuffer allocate(long bytes) {
        return ByteBuffer.allocateDirect(Math.toIntExact(bytes)).order(ByteOrder.nativeOrder());
    }

    public static void put(ComplexBatch batch, int lane, ByteBuffer out) {
        float[] re = batch.re();
        float[] im = batch.im();
        int to = out.position();
        for (int at = lane; at < re.length; at += LANES, to += COMPLEX_BYTES) {
            out.putFloat(to, re[at]).putFloat(to + Float.BYTES, im[at]);
        }
        out.position(to);
    }

    public static void put(float[] values, int lane, ByteBuffer out) {
        int to = out.position();
        for (int at = lane; at < values.length; at += LANES, to += Float.BYTES) {
            out.putFloat(to, values[at]);
        }
        out.position(to);
    }

    public static void get(ByteBuffer in, ComplexBatch batch, int lane) {
        for (int at = lane; at < batch.re().length; at += LANES) {
            batch.re()[at] = in.getFloat();
            batch.im()[at] = in.getFloat();
        }
    }

    public static void get(ByteBuffer in, float[] values, int lane) {
        int from = in.position();
        for (int at = lane; at < values.length; at += LANES, from += Float.BYTES) {
            values[at] = in.getFloat(from);
        }
        in.position(from);
    }
}
