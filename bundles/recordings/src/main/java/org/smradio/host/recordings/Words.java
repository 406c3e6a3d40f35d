package org.smradio.host.recordings;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;

/** Pieces of messages. */
final class Words {
    private static final int LONGEST_QUOTE = 60;

    private Words() {}

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Without an exponent, so that it can be typed back. */
    static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Text from a file, made short and safe for a terminal. */
    static String quote(String text) {
        String head = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + printable(head) + "'";
    }

    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    static String some(List<String> names) {
        return names.stream().limit(5).map(Words::printable).collect(Collectors.joining(", "))
                + (names.size() > 5 ? ", ..." : "");
    }

    static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (cause instanceof FileAlreadyExistsException clash) {
            return clash.getFile() + " is not a folder";
        }
        if (cause instanceof ClosedChannelException) {
            return "it was closed";
        }
        if (cause instanceof EOFException) {
            return "it ends too early";
        }
        String text = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        if (text == null) {
            return "the system gave no reason";
        }
        return text.contains("No space left")
                ? "the disk is full"
                : printable(text).replaceFirst("\\.$", "");
    }

    static BadInputException unreadable(Object file, IOException cause) {
        return new BadInputException(
                "Cannot read " + file + ": " + reason(cause) + ".", "Check the path and its permissions.");
    }
}
