package org.smradio.host.link.payload;

import java.security.MessageDigest;
import java.util.HexFormat;

/**
 * What a whole file is.
 *
 * @param sha256 in lower-case hexadecimal
 * @param repeats whether the transmitter sends it repeatedly
 */
public record FileEnd(long length, String sha256, boolean repeats) {

    /** Also starts the digest afresh. */
    static String finish(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }
}
