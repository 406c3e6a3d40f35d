package org.smradio.host.simulation.dump;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.smradio.files.npy.NpyHeader;

/** Writes an array in NumPy's format, version 1, row by row in any order. The header comes last, with their count. */
final class NpyWriter implements Closeable {
    private final DumpArray array;
    private final ByteBuffer buffer;
    private final FileChannel file;
    private long rows;

    NpyWriter(Path folder, DumpArray array) throws IOException {
        this.array = array;
        buffer = ByteBuffer.allocate(Math.toIntExact(array.rowBytes())).order(ByteOrder.LITTLE_ENDIAN);
        file = FileChannel.open(
                folder.resolve(array.name().file()), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    DumpArray array() {
        return array;
    }

    void write(long row, int lane, long frame) throws IOException {
        array.row().put(lane, frame, buffer.clear());
        writeAt(NpyHeader.BYTES + row * buffer.capacity(), buffer.flip());
        rows = Math.max(rows, row + 1);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            writeAt(0, NpyHeader.of(array.type().numpy, rows, array.shape()));
        }
    }

    private void writeAt(long position, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
