package org.smradio.host.modem.format;

import java.util.List;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.FrameWriter;

/** The first word of a frame. */
public final class Header {
    /** Of the air format that is sent. Every earlier one is read too. */
    public static final int VERSION = 2;

    public static final int SCHEME_MASK = (1 << 24) - 1;

    private static final List<Content> CONTENTS =
            List.of(Content.KNOWN, Content.FILE, Content.CONTROL, Content.DATAGRAMS);
    private static final int SCHEME = 1;
    private static final int SEQUENCE = 4;
    private static final int LENGTH = 8;
    private static final int SYMBOLS = 11;

    private final byte[] bytes = new byte[WordCode.BYTES];

    /** A control frame has no symbols. */
    public void set(Content content, Ports.Cover cover, int schemeId, int sequence, int length, int symbols) {
        int together = cover == Ports.Cover.TOGETHER ? 1 : 0;
        bytes[0] = (byte) (VERSION << 4 | CONTENTS.indexOf(content) << 2 | together << 1);
        Bits.put(bytes, SCHEME, SEQUENCE - SCHEME, schemeId);
        Bits.put(bytes, SEQUENCE, LENGTH - SEQUENCE, sequence);
        Bits.put(bytes, LENGTH, SYMBOLS - LENGTH, length);
        Bits.put(bytes, SYMBOLS, bytes.length - SYMBOLS, symbols);
    }

    /** The bytes themselves, not a copy. */
    public byte[] bytes() {
        return bytes;
    }

    public int version() {
        return bytes[0] >>> 4 & 15;
    }

    /** Whether the fields are consistent. Read the others only if they are. */
    public boolean isValid() {
        return content() == Content.CONTROL
                ? symbols() == 0 && length() <= FrameWriter.MAX_CONTROL_BYTES
                : symbols() > 0;
    }

    public Content content() {
        return CONTENTS.get(bytes[0] >>> 2 & 3);
    }

    public Ports.Cover cover() {
        return (bytes[0] & 2) == 0 ? Ports.Cover.APART : Ports.Cover.TOGETHER;
    }

    public int schemeId() {
        return Bits.get(bytes, SCHEME, SEQUENCE - SCHEME);
    }

    public int sequence() {
        return Bits.get(bytes, SEQUENCE, LENGTH - SEQUENCE);
    }

    public int length() {
        return Bits.get(bytes, LENGTH, SYMBOLS - LENGTH);
    }

    public int symbols() {
        return Bits.get(bytes, SYMBOLS, bytes.length - SYMBOLS);
    }

    /** XORed onto the CRC of word 1, 2, … of a control frame, so that the word is valid nowhere else. */
    public int crcMask(int word) {
        return sequence() << Byte.SIZE | word;
    }
}
