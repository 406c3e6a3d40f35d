package org.smradio.host.modem.format;

import java.util.zip.CRC32;

/** A CRC-32 after some bytes, most significant byte first. For one thread. */
public final class Checksum {
    public static final int BYTES = 4;

    private final CRC32 crc = new CRC32();

    /** Writes the CRC of the first {@code count} bytes after them, XORed with {@code crcMask}. */
    public void append(byte[] bytes, int count, int crcMask) {
        Bits.put(bytes, count, BYTES, of(bytes, count) ^ crcMask);
    }

    public boolean holds(byte[] bytes, int count, int crcMask) {
        return Bits.get(bytes, count, BYTES) == (of(bytes, count) ^ crcMask);
    }

    private int of(byte[] bytes, int count) {
        crc.reset();
        crc.update(bytes, 0, count);
        return (int) crc.getValue();
    }
}
