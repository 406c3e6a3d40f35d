package org.smradio.host.simulation.dump;

import static org.smradio.api.signal.Batches.LANES;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.files.npy.NpyHeader;

/**
 * One file of a dump, in NumPy's format.
 *
 * @param name of the file, without {@code .npy}
 * @param shape of a row
 */
record DumpArray(String name, Dtype type, List<Integer> shape, Row row) {
    enum Dtype {
        BIT("|u1", 1),
        INT("<i4", 4),
        LONG("<i8", 8),
        REAL("<f4", 4),
        COMPLEX("<c8", 8);

        final String numpy;
        final int bytes;

        Dtype(String numpy, int bytes) {
            this.numpy = numpy;
            this.bytes = bytes;
        }
    }

    /** A lane of the present batch, and the number in the run of the frame that it holds. */
    record Lane(int index, long frame) {
        /** Its places in a buffer of this length. */
        IntStream placesIn(int length) {
            return IntStream.range(0, length / LANES).map(at -> at * LANES + index);
        }
    }

    /** Copies a lane's row from the link's buffers. */
    @FunctionalInterface
    interface Row {
        void put(Lane lane, ByteBuffer out);
    }

    long rowBytes() {
        return shape.stream().mapToLong(Integer::longValue).reduce(type.bytes, Math::multiplyExact);
    }

    /** Writes one row for each lane, {@code stride} rows apart. The header then counts up to the last of them. */
    void write(Path folder, List<Lane> lanes, long firstRow, int stride) throws IOException {
        try (FileChannel file = open(folder)) {
            for (int i = 0; i < lanes.size(); i++) {
                writeRow(file, firstRow + (long) i * stride, lanes.get(i));
            }
            long rows = firstRow + (lanes.size() - 1L) * stride + 1;
            writeAt(file, 0, NpyHeader.of(type.numpy, rows, shape));
        }
    }

    /** For an array that all frames share, whose one row is the whole file. */
    void writeShared(Path folder) throws IOException {
        try (FileChannel file = open(folder)) {
            writeRow(file, 0, new Lane(0, 0));
            writeAt(file, 0, NpyHeader.of(type.numpy, shape.get(0), shape.subList(1, shape.size())));
        }
    }

    private FileChannel open(Path folder) throws IOException {
        return FileChannel.open(folder.resolve(name + ".npy"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    private void writeRow(FileChannel file, long number, Lane lane) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(rowBytes())).order(ByteOrder.LITTLE_ENDIAN);
        row.put(lane, buffer);
        writeAt(file, NpyHeader.BYTES + number * buffer.capacity(), buffer.flip());
    }

    private static void writeAt(FileChannel file, long position, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
