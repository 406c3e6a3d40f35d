package org.smradio.host.link.payload;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.api.BadInputException;
import org.smradio.host.link.udp.DatagramCount;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameWriter;

/** The control frames of one run of a transmitter. Each starts with the format's version, its type and the run's id. */
public record ControlMessages(int run) {
    private static final byte VERSION = 1;
    private static final byte SCHEME = 1;
    private static final byte FILE_END = 2;
    private static final byte STOP = 3;
    private static final byte DATAGRAM_COUNT = 4;
    private static final byte FILE_LENGTH = 5;
    private static final int HEAD = 6;
    private static final int HASH_BYTES = 32;
    private static final int FILE_END_BYTES = 1 + Long.BYTES + HASH_BYTES;
    private static final int PART_BYTES = FrameWriter.MAX_CONTROL_BYTES - HEAD - 2;
    private static final int MOST_PARTS = 16;

    /** The scheme's text, in as many parts as it needs. */
    public List<byte[]> scheme(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int count = Math.max(1, (bytes.length + PART_BYTES - 1) / PART_BYTES);
        if (count > MOST_PARTS) {
            throw new BadInputException(
                    "The modulation, precoder and code take %d bytes to describe, but a link can announce only %d."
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

    /** The message is reused, so the count is filled in by {@link #withCount}. */
    public ByteBuffer datagramCount() {
        return start(DATAGRAM_COUNT, Integer.BYTES);
    }

    @SuppressWarnings("ByteBufferBackingArray") // It comes from ByteBuffer.allocate.
    public static byte[] withCount(ByteBuffer datagramCount, long sent) {
        return datagramCount.putInt(HEAD, (int) sent).array();
    }

    public byte[] fileLength(long length) {
        return start(FILE_LENGTH, Long.BYTES).putLong(length).array();
    }

    private ByteBuffer start(byte type, int bodyBytes) {
        return ByteBuffer.allocate(HEAD + bodyBytes).put(VERSION).put(type).putInt(run);
    }

    /** Reads those of any run. It passes over other versions and types, and allocates only for news. */
    public static final class Reader {
        private final byte[] bytes = new byte[FrameWriter.MAX_CONTROL_BYTES];
        private final ByteBuffer fields = ByteBuffer.wrap(bytes);
        private final byte[] text = new byte[MOST_PARTS * PART_BYTES];
        private int bodyBytes;
        private Announcement announcement;
        private byte[] lastText = {};
        private DatagramCount datagramCount;
        private OptionalLong fileLength = OptionalLong.empty();

        private int textId;
        private int nextPart;

        /** Says whether the frame is readable, in which case the other methods describe it. */
        public boolean read(Frame control) {
            bodyBytes = control.length() - HEAD;
            if (bodyBytes < 0 || !control.readControlBytes(bytes) || bytes[0] != VERSION) {
                return false;
            }
            if (bytes[1] == SCHEME && bodyBytes >= 2) {
                readPart(control.schemeId(), bodyBytes - 2);
            }
            readAmount();
            return true;
        }

        public int run() {
            return fields.getInt(2);
        }

        public boolean saysStop() {
            return bytes[1] == STOP;
        }

        /** The last whole one in any frame so far; null if there was none. */
        public Announcement announcement() {
            return announcement;
        }

        public Optional<FileEnd> fileEnd() {
            long length = fields.getLong(HEAD + 1);
            if (bytes[1] != FILE_END || bodyBytes < FILE_END_BYTES || length < 0) {
                return Optional.empty();
            }
            String sha256 = HexFormat.of().formatHex(bytes, HEAD + 1 + Long.BYTES, HEAD + FILE_END_BYTES);
            return Optional.of(new FileEnd(length, sha256, (bytes[HEAD] & 1) != 0));
        }

        /** The last in any frame so far; null if there was none. */
        public DatagramCount datagramCount() {
            return datagramCount;
        }

        /** The last that any frame so far has given for a file. */
        public OptionalLong fileLength() {
            return fileLength;
        }

        private void readAmount() {
            if (bytes[1] == DATAGRAM_COUNT && bodyBytes >= Integer.BYTES) {
                int sent = fields.getInt(HEAD);
                if (datagramCount == null || datagramCount.run() != run() || datagramCount.sent() != sent) {
                    datagramCount = new DatagramCount(run(), sent);
                }
            }
            long length = fields.getLong(HEAD);
            if (bytes[1] == FILE_LENGTH && bodyBytes >= Long.BYTES && length >= 0 && length != fileLength.orElse(-1)) {
                fileLength = OptionalLong.of(length);
            }
        }

        private void readPart(int schemeId, int length) {
            int part = bytes[HEAD];
            int count = bytes[HEAD + 1];
            boolean inOrder = part == 0 || (part == nextPart && schemeId == textId);
            if (!inOrder || part >= count || count > MOST_PARTS) {
                nextPart = 0;
                return;
            }
            System.arraycopy(bytes, HEAD + 2, text, part * PART_BYTES, length);
            textId = schemeId;
            nextPart = part + 1;
            int whole = part * PART_BYTES + length;
            boolean known = announcement != null
                    && announcement.schemeId() == schemeId
                    && Arrays.equals(text, 0, whole, lastText, 0, lastText.length);
            if (nextPart == count && !known) {
                lastText = Arrays.copyOf(text, whole);
                announcement = new Announcement(schemeId, new String(lastText, StandardCharsets.UTF_8));
            }
        }
    }
}
