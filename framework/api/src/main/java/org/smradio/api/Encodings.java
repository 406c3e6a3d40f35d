package org.smradio.api;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/** Turns a user's file, such as a {@link DataFile}, into text, in whichever encoding it was saved. */
public final class Encodings {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

    private Encodings() {}

    /** UTF-8, UTF-16, UTF-32 or else Windows-1252. A byte order mark may remain. */
    public static String decode(byte[] bytes) {
        Optional<Charset> wide = wideEncoding(bytes);
        if (wide.isPresent()) {
            return new String(bytes, wide.get());
        }
        int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, start, bytes.length - start))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, start, bytes.length - start, WINDOWS);
        }
    }

    /** YAML 1.2 §5.2: without a mark, the zero bytes of the first character, which is ASCII, tell the encoding. */
    private static Optional<Charset> wideEncoding(byte[] bytes) {
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
            return Optional.of(UTF_32BE);
        }
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
            return Optional.of(UTF_32LE);
        }
        if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
            return Optional.of(UTF_16BE);
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length >= 2 && bytes[1] == 0)) {
            return Optional.of(UTF_16LE);
        }
        return Optional.empty();
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || Byte.toUnsignedInt(bytes[i]) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
