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

    /** Whether real values have been put. Until then, the buffer holds the zeros that it started with. */
    private boolean written;

    BlockArray(int slots, long floatsPerBlock) {
        rows = new float[Math.toIntExact(floatsPerBlock * LANES)];
        buffer = BlockFirst.allocate((long) rows.length * Float.BYTES * slots);
        floats = buffer.asFloatBuffer();
    }

    void put(int slot, ComplexBatch batch) {
        float[] re = batch.re();
        float[] im = batch.im();
        int row = rows.length / LANES;
        for (int from = 0, column = 0; from < re.length; from += LANES, column += 2) {
            for (int lane = 0, to = column; lane < LANES; lane++, to += row) {
                rows[to] = re[from + lane];
                rows[to + 1] = im[from + lane];
            }
        }
        floats.put(slot * rows.length, rows);
    }

    void put(int slot, float[] values) {
        int row = rows.length / LANES;
        for (int column = 0; row > 1 && column < row; column++) {
            for (int lane = 0; lane < LANES; lane++) {
                rows[lane * row + column] = values[column * LANES + lane];
            }
        }
        floats.put(slot * rows.length, row > 1 ? rows : values);
        written = true;
    }

    void zero(int slot) {
        if (written) {
            Arrays.fill(rows, 0);
            floats.put(slot * rows.length, rows);
        }
    }

    void get(int slot, ComplexBatch batch) {
        floats.get(slot * rows.length, rows);
        readRows(0, 2, batch.re());
        readRows(1, 2, batch.im());
    }

    void get(int slot, float[] values) {
        floats.get(slot * rows.length, rows);
        readRows(0, 1, values);
    }

    private void readRows(int first, int step, float[] values) {
        int row = rows.length / LANES;
        for (int to = 0, from = first; to < values.length; to += LANES, from += step) {
            for (int lane = 0; lane < LANES; lane++) {
                values[to + lane] = rows[from + lane * row];
            }
        }
    }
}
