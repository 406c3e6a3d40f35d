package org.smradio.files.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.smradio.api.BadInputException;

/**
 * All that comes before the data: the magic string, the version, the header's length, and the header.
 *
 * @param header a Python dictionary, as text
 * @param bytes the length of the whole
 */
record Preamble(String header, int bytes) {
    static final String COPY_AGAIN = "Copy the file again, or write it again with numpy.save.";

    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int VERSION_END = MAGIC.length + 2;
    private static final int BYTES_TO_TELL_A_FORMAT = 256;

    static byte[] magic() {
        return MAGIC.clone();
    }

    /** Leaves the stream at the first byte of the data. */
    static Preamble read(InputStream in) throws IOException {
        byte[] magic = in.readNBytes(MAGIC.length);
        if (magic.length == 0) {
            throw new BadInputException("the file is empty (0 bytes).", COPY_AGAIN);
        }
        if (!Arrays.equals(magic, Arrays.copyOf(MAGIC, magic.length))) {
            byte[] more = in.readNBytes(BYTES_TO_TELL_A_FORMAT);
            throw OtherFormats.refusal(ByteBuffer.allocate(magic.length + more.length)
                    .put(magic)
                    .put(more)
                    .array());
        }
        byte[] version = take(in, magic.length, VERSION_END);
        if (version[0] < 1 || version[0] > 3 || version[1] != 0) {
            throw new BadInputException(
                    "byte 6: the format's version is " + Byte.toUnsignedInt(version[0]) + "."
                            + Byte.toUnsignedInt(version[1]) + ", and only 1.0, 2.0 and 3.0 can be read.",
                    "Write the array with numpy.lib.format.write_array(file, a, version=(1, 0)).");
        }
        int start = VERSION_END + (version[0] == 1 ? Short.BYTES : Integer.BYTES);
        long length = ByteBuffer.wrap(Arrays.copyOf(take(in, VERSION_END, start), Long.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong();
        if (length > MAX_HEADER_BYTES) {
            throw new BadInputException(
                    "byte 8: the header claims " + length + " bytes, and the limit is " + MAX_HEADER_BYTES + ".",
                    "Write a plain array of numbers with numpy.save.");
        }
        int end = start + (int) length;
        // Version 3 allows UTF-8, but only the field names of records use it.
        return new Preamble(new String(take(in, start, end), StandardCharsets.ISO_8859_1), end);
    }

    /** Reads on from the stream's position, {@code from}. */
    private static byte[] take(InputStream in, int from, int to) throws IOException {
        byte[] bytes = in.readNBytes(to - from);
        if (from + bytes.length < to) {
            throw new BadInputException(
                    "the file is truncated in its header: expected at least " + to + " bytes, but it has "
                            + (from + bytes.length) + ".",
                    COPY_AGAIN);
        }
        return bytes;
    }
}
