package org.smradio.host.link.payload;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.host.modem.FrameWriter;

/** Writes the control frames of one run of a transmitter. Each starts with the format's version, its type and the run's id. */
public final class ControlMessages {
    static final byte VERSION = 1;
    static final byte SCHEME = 1;
    static final byte FILE_END = 2;
    static final byte STOP = 3;
    static final int HEAD = 6;
    static final int HASH_BYTES = 32;
    static final int FILE_END_BYTES = 1 + Long.BYTES + HASH_BYTES;
    static final int PART_BYTES = FrameWriter.MAX_CONTROL_BYTES - HEAD - 2;
    static final int MOST_PARTS = 16;

    private final int run;

    /** The id tells this run from the transmitter's others. */
    public ControlMessages(int run) {
        this.run = run;
    }

    /** The scheme's text, in as many parts as it needs. */
    public List<byte[]> scheme(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int count = Math.max(1, (bytes.length + PART_BYTES - 1) / PART_BYTES);
        if (count > MOST_PARTS) {
            throw new BadInputException(
                    "The modulation, precoder and code take %d bytes to describe, and a link can announce %d."
                            .formatted(bytes.length, MOST_PARTS * PART_BYTES),
                    "Put long lists of values into a data file.");
        }
        List<byte[]> parts = new ArrayList<>();
        for (int part = 0; part < count; part++) {
            int length = Math.min(PART_BYTES, bytes.length - part * PART_BYTES);
            parts.add(start(SCHEME, 2 + length)
                    .put((byte) part)
                    .put((byte) count)
                    .put(bytes, part * PART_BYTES, length)
                    .array());
        }
        return parts;
    }

    public byte[] fileEnd(FileEnd end) {
        return start(FILE_END, FILE_END_BYTES)
                .put((byte) (end.repeats() ? 1 : 0))
                .putLong(end.length())
                .put(HexFormat.of().parseHex(end.sha256()))
                .array();
    }

    public byte[] stop() {
        return start(STOP, 0).array();
    }

    private ByteBuffer start(byte type, int bodyBytes) {
        return ByteBuffer.allocate(HEAD + bodyBytes).put(VERSION).put(type).putInt(run);
    }
}
