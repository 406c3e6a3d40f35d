package org.smradio.host.simulation.dump;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;

/** Writes an array in NumPy's format, version 1, row by row in any order. The header comes last, with their count. */
final class NpyWriter implements Closeable {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int HEADER_BYTES = 128;

    private final Array array;
    private final ByteBuffer buffer;
    private final FileChannel file;
    private long rows;

    NpyWriter(Path folder, Array array) throws IOException {
        this.array = array;
        buffer = ByteBuffer.allocate(Math.toIntExact(array.rowBytes())).order(ByteOrder.LITTLE_ENDIAN);
        file = FileChannel.open(
                folder.resolve(array.name().file()), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    Array array() {
        return array;
    }

    void write(long row, int lane, long frame) throws IOException {
        array.row().put(lane, frame, buffer.clear());
        writeAt(HEADER_BYTES + row * buffer.capacity(), buffer.flip());
        rows = Math.max(rows, row + 1);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            String shape = array.shape().stream().map(size -> " " + size + ",").collect(Collectors.joining());
            String text = "{'descr': '" + array.type().numpy + "', 'fortran_order': False, 'shape': (" + rows + ","
                    + shape + ")}";
            int room = HEADER_BYTES - MAGIC.length - Short.BYTES;
            ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            header.put(MAGIC).putShort((short) room);
            header.put((text + " ".repeat(room - 1 - text.length()) + "\n").getBytes(StandardCharsets.US_ASCII));
            writeAt(0, header.flip());
        }
    }

    private void writeAt(long position, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
