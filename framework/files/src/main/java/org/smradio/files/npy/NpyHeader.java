package org.smradio.files.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** The header of a {@code .npy} file of version 1, in C order. Its length is fixed, so it can be written last. */
public final class NpyHeader {
    public static final int BYTES = 128;

    private NpyHeader() {}

    /** {@code type} is NumPy's, such as {@code <c8}. The first axis has {@code rows} entries. */
    public static ByteBuffer of(String type, long rows, List<Integer> rowShape) {
        String shape =
                rows + "," + rowShape.stream().map(size -> " " + size + ",").collect(Collectors.joining());
        String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + ")}";
        ByteBuffer header = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(Header.MAGIC.getBytes(StandardCharsets.ISO_8859_1))
                .put((byte) 1)
                .put((byte) 0);
        header.putShort((short) (header.remaining() - Short.BYTES));
        String padded = fields + " ".repeat(header.remaining() - 1 - fields.length()) + "\n";
        return header.put(padded.getBytes(StandardCharsets.US_ASCII)).flip();
    }
}
