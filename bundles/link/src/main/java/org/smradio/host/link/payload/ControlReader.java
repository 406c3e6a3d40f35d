package org.smradio.host.link.payload;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameWriter;

/** Reads what {@link ControlMessages} wrote. It passes over other versions and types, and allocates only for news. */
public final class ControlReader {
    /** What a control frame says. */
    public interface Listener {
        /** Called first, for every control frame. */
        default void received(Frame control, int run) {}

        /** Only when it differs from the last one. */
        default void scheme(Announcement announcement) {}

        default void fileEnd(FileEnd end) {}

        default void stopped() {}
    }

    private final byte[] bytes = new byte[FrameWriter.MAX_CONTROL_BYTES];
    private final ByteBuffer fields = ByteBuffer.wrap(bytes);
    private final byte[] text = new byte[ControlMessages.MOST_PARTS * ControlMessages.PART_BYTES];
    private final Listener listener;
    private byte[] lastText = {};
    private int lastId;
    private int textId;
    private int nextPart;

    public ControlReader(Listener listener) {
        this.listener = listener;
    }

    public void read(Frame control) {
        if (control.length() < ControlMessages.HEAD
                || !control.readControlBytes(bytes)
                || bytes[0] != ControlMessages.VERSION) {
            return;
        }
        listener.received(control, fields.getInt(2));
        int body = control.length() - ControlMessages.HEAD;
        if (bytes[1] == ControlMessages.SCHEME && body >= 2) {
            readPart(control.schemeId(), body - 2);
        } else if (bytes[1] == ControlMessages.FILE_END && body >= ControlMessages.FILE_END_BYTES) {
            readFileEnd();
        } else if (bytes[1] == ControlMessages.STOP) {
            listener.stopped();
        }
    }

    private void readFileEnd() {
        long length = fields.getLong(ControlMessages.HEAD + 1);
        int hash = ControlMessages.HEAD + 1 + Long.BYTES;
        if (length >= 0) {
            String sha256 = HexFormat.of().formatHex(bytes, hash, hash + ControlMessages.HASH_BYTES);
            listener.fileEnd(new FileEnd(length, sha256, (bytes[ControlMessages.HEAD] & 1) != 0));
        }
    }

    private void readPart(int schemeId, int length) {
        int part = bytes[ControlMessages.HEAD];
        int count = bytes[ControlMessages.HEAD + 1];
        boolean inOrder = part == 0 || (part == nextPart && schemeId == textId);
        if (!inOrder || part >= count || count > ControlMessages.MOST_PARTS) {
            nextPart = 0;
            return;
        }
        System.arraycopy(bytes, ControlMessages.HEAD + 2, text, part * ControlMessages.PART_BYTES, length);
        textId = schemeId;
        nextPart = part + 1;
        int whole = part * ControlMessages.PART_BYTES + length;
        if (nextPart == count && !(schemeId == lastId && Arrays.equals(text, 0, whole, lastText, 0, lastText.length))) {
            lastText = Arrays.copyOf(text, whole);
            lastId = schemeId;
            listener.scheme(new Announcement(schemeId, new String(lastText, StandardCharsets.UTF_8)));
        }
    }
}
