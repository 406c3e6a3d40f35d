package org.smradio.host.link.payload;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameWriter;

/** Reads what {@link Notices} wrote. It passes over other versions and types, and allocates only for news. */
public final class NoticeReader {
    /** What a notice says. */
    public interface Listener {
        /** Called first, for every notice. */
        default void heard(Frame notice, int run) {}

        /** Only when it differs from the last one. */
        default void scheme(Announcement announcement) {}

        default void fileEnd(FileEnd end) {}

        default void stopped() {}
    }

    private final byte[] bytes = new byte[FrameWriter.MAX_CONTROL_BYTES];
    private final ByteBuffer fields = ByteBuffer.wrap(bytes);
    private final byte[] text = new byte[Notices.MOST_PARTS * Notices.PART_BYTES];
    private final Listener listener;
    private byte[] lastText = {};
    private int lastId;
    private int textId;
    private int nextPart;

    public NoticeReader(Listener listener) {
        this.listener = listener;
    }

    public void read(Frame notice) {
        if (notice.length() < Notices.HEAD || !notice.readControlBytes(bytes) || bytes[0] != Notices.VERSION) {
            return;
        }
        listener.heard(notice, fields.getInt(2));
        int body = notice.length() - Notices.HEAD;
        if (bytes[1] == Notices.SCHEME && body >= 2) {
            readPart(notice.schemeId(), body - 2);
        } else if (bytes[1] == Notices.FILE_END && body >= Notices.FILE_END_BYTES) {
            readFileEnd();
        } else if (bytes[1] == Notices.STOP) {
            listener.stopped();
        }
    }

    private void readFileEnd() {
        long length = fields.getLong(Notices.HEAD + 1);
        int hash = Notices.HEAD + 1 + Long.BYTES;
        if (length >= 0) {
            String sha256 = HexFormat.of().formatHex(bytes, hash, hash + Notices.HASH_BYTES);
            listener.fileEnd(new FileEnd(length, sha256, (bytes[Notices.HEAD] & 1) != 0));
        }
    }

    private void readPart(int schemeId, int length) {
        int part = bytes[Notices.HEAD];
        int count = bytes[Notices.HEAD + 1];
        boolean inOrder = part == 0 || (part == nextPart && schemeId == textId);
        if (!inOrder || part >= count || count > Notices.MOST_PARTS) {
            nextPart = 0;
            return;
        }
        System.arraycopy(bytes, Notices.HEAD + 2, text, part * Notices.PART_BYTES, length);
        textId = schemeId;
        nextPart = part + 1;
        int whole = part * Notices.PART_BYTES + length;
        if (nextPart == count && !(schemeId == lastId && Arrays.equals(text, 0, whole, lastText, 0, lastText.length))) {
            lastText = Arrays.copyOf(text, whole);
            lastId = schemeId;
            listener.scheme(new Announcement(schemeId, new String(lastText, StandardCharsets.UTF_8)));
        }
    }
}
