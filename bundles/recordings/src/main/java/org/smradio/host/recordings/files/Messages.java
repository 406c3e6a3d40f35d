package org.smradio.host.recordings.files;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;
import org.smradio.host.output.IoErrors;

/** Pieces of messages. */
public final class Messages {
    private static final int LONGEST_QUOTE = 60;

    private Messages() {}

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Without an exponent, so that it can be typed back. */
    public static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Text from a file, made short and safe for a terminal. */
    public static String quote(String text) {
        String head = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + printable(head) + "'";
    }

    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    public static String some(List<String> names) {
        return names.stream().limit(5).map(Messages::printable).collect(Collectors.joining(", "))
                + (names.size() > 5 ? ", ..." : "");
    }

    public static BadInputException unreadable(Object file, IOException cause) {
        return new BadInputException(
                "Cannot read " + file + ": " + IoErrors.reason(cause) + ".", "Check the path and its permissions.");
    }
}
