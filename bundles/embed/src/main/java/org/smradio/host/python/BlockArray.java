package org.smradio.host.python;

import static org.smradio.api.signal.Batches.LANES;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.host.phy.arrays.BlockFirst;

/** An array that Python shares, with a row for each block of each slot. */
final class BlockArray {
    final ByteBuffer buffer;
    private final FloatBuffer floats;

    /** One slot. Transposing into an array and copying it whole is faster than writing the buffer value by value. */
    private final float[] rows;

    BlockArray(int slots, long floatsPerBlock) {
        rows = new float[Math.toIntExact(floatsPerBlock * LANES)];
        buffer = BlockFirst.allocate((long) rows.length * Float.BYTES * slots);
        floats = buffer.asFloatBuffer();
    }

    void put(int slot, ComplexBatch batch) {
        BlockFirst.toRows(batch.re(), rows, 0, 2);
        BlockFirst.toRows(batch.im(), rows, 1, 2);
        floats.put(slot * rows.length, rows);
    }

    void put(int slot, float[] values) {
        BlockFirst.toRows(values, rows, 0, 1);
        floats.put(slot * rows.length, rows);
    }

    void zero(int slot) {
        Arrays.fill(rows, 0);
        floats.put(slot * rows.length, rows);
    }

    void get(int slot, ComplexBatch batch) {
        floats.get(slot * rows.length, rows);
        BlockFirst.fromRows(rows, 0, 2, batch.re());
        BlockFirst.fromRows(rows, 1, 2, batch.im());
    }

    void get(int slot, float[] values) {
        floats.get(slot * rows.length, rows);
        BlockFirst.fromRows(rows, 0, 1, values);
    }
}
