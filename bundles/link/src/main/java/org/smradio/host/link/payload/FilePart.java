package org.smradio.host.link.payload;

/** The head of a file frame's payload: the format's version, flags, and the offset of the bytes that follow. */
public final class FilePart {
    public static final int HEAD = 8;

    private static final int VERSION = 1;
    private static final int REPEATS = 1;

    private FilePart() {}

    /** Removes what has been sent as a payload of {@code sent} bytes, and returns the length of the rest, or 0. */
    public static int dropFront(byte[] payload, int length, int sent) {
        System.arraycopy(payload, sent, payload, HEAD, length - sent);
        writeHead(payload, offset(payload) + sent - HEAD, repeats(payload));
        return sent == length ? 0 : HEAD + length - sent;
    }

    static void writeHead(byte[] payload, long offset, boolean repeats) {
        payload[0] = VERSION;
        payload[1] = (byte) (repeats ? REPEATS : 0);
        for (int at = 2; at < HEAD; at++) {
            payload[at] = (byte) (offset >>> (Byte.SIZE * (HEAD - 1 - at)));
        }
    }

    static boolean isReadable(byte[] payload, int length) {
        return length >= HEAD && payload[0] == VERSION;
    }

    /** Whether the transmitter sends the file repeatedly. */
    static boolean repeats(byte[] payload) {
        return (payload[1] & REPEATS) != 0;
    }

    static long offset(byte[] payload) {
        long offset = 0;
        for (int at = 2; at < HEAD; at++) {
            offset = offset << Byte.SIZE | (payload[at] & 0xFF);
        }
        return offset;
    }
}
