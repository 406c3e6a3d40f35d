package org.smradio.host.python;

import static org.smradio.api.signal.Batches.LANES;

import java.nio.ByteBuffer;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.host.phy.arrays.BlockFirst;

/** An array that Python shares, with a row for each block of each slot. */
final class BlockArray {
    final ByteBuffer buffer;
    private final int slotBytes;

    BlockArray(int slots, long floatsPerBlock) {
        buffer = BlockFirst.allocate(floatsPerBlock * Float.BYTES * LANES * slots);
        slotBytes = buffer.capacity() / slots;
    }

    void put(int slot, ComplexBatch batch) {
        buffer.position(slot * slotBytes);
        for (int lane = 0; lane < LANES; lane++) {
            BlockFirst.put(batch, lane, buffer);
        }
    }

    void put(int slot, float[] values) {
        buffer.position(slot * slotBytes);
        for (int lane = 0; lane < LANES; lane++) {
            BlockFirst.put(values, lane, buffer);
        }
    }

    void zero(int slot) {
        for (int at = slot * slotBytes; at < (slot + 1) * slotBytes; at += Long.BYTES) {
            buffer.putLong(at, 0);
        }
    }

    void get(int slot, ComplexBatch batch) {
        buffer.position(slot * slotBytes);
        for (int lane = 0; lane < LANES; lane++) {
            BlockFirst.get(buffer, batch, lane);
        }
    }

    void get(int slot, float[] values) {
        buffer.position(slot * slotBytes);
        for (int lane = 0; lane < LANES; lane++) {
            BlockFirst.get(buffer, values, lane);
        }
    }
}
