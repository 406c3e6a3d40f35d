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
import org.smradio.api.signal.LabelBatch;
import org.smradio.files.npy.NpyHeader;

/**
 * One file of a dump, in NumPy's format.
 *
 * @param name of the file, without {@code .npy}
 * @param shape of a row
 */
public record DumpArray(String name, Dtype type, List<Integer> shape, Row row) {
    public enum Dtype {
        BIT("|u1", 1),
        SIGNED_BIT("|i1", 1),
        INT("<i4", 4),
        LONG("<i8", 8),
        REAL("<f4", 4),
        COMPLEX("<c8", 8);

        private final String numpy;
        final int bytes;

        Dtype(String numpy, int bytes) {
            this.numpy = numpy;
            this.bytes = bytes;
        }

        /** As {@code numpy.dtype} takes it. */
        public String numpy() {
            return numpy;
        }
    }

    /** A lane of the present batch, and the number in the run of the frame that it holds. */
    public record Lane(int index, long frame) {
        /** Its places in a buffer of this length. */
        IntStream placesIn(int length) {
            return IntStream.range(0, length / LANES).map(at -> at * LANES + index);
        }
    }

    /** Copies a lane's row from the link's buffers. */
    @FunctionalInterface
    public interface Row {
        void put(Lane lane, ByteBuffer out);
    }

    /** The vectors of one stream, {@code [rotation][label][antenna]}, for {@link #writeShared}. */
    static DumpArray alphabet(List<Integer> shape, float[] vectors) {
        return new DumpArray(
                "alphabet",
                Dtype.COMPLEX,
                shape,
                (any, out) -> out.asFloatBuffer().put(vectors));
    }

    /** The bits of labels, the highest first. */
    static Row bitsOf(LabelBatch batch, int bitsPerLabel) {
        int[] labels = batch.labels();
        return (lane, out) -> {
            for (int at = lane.index(); at < labels.length; at += LANES) {
                for (int shift = bitsPerLabel - 1; shift >= 0; shift--) {
                    out.put((byte) (labels[at] >>> shift & 1));
                }
            }
        };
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

    /** Writes rows that are already laid out, from {@code firstRow} on. The header then counts up to the last of them. */
    void write(Path folder, ByteBuffer rows, long firstRow) throws IOException {
        try (FileChannel file = open(folder)) {
            writeAt(file, NpyHeader.BYTES + firstRow * rowBytes(), rows);
            writeAt(file, 0, NpyHeader.of(type.numpy, firstRow + rows.limit() / rowBytes(), shape));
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
        writeAt(file, NpyHeader.BYTES + number * buffer.capacity(), buffer.rewind());
    }

    private static void writeAt(FileChannel file, long position, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
