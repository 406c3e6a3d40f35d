package org.smradio.host.link.payload;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * What a whole file is.
 *
 * @param sha256 in lower-case hexadecimal
 * @param repeats whether the transmitter sends it over and over
 */
public record FileEnd(long length, String sha256, boolean repeats) {
    static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Every JDK has it", e);
        }
    }

    /** Also starts the digest afresh. */
    static String finish(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }
}
