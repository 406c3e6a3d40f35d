package org.smradio.host.reports;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smradio.api.Value;

/** Cells and rows by RFC 4180. */
public final class Csv {
    /**
     * What a spreadsheet may take for a formula. A leading apostrophe is escaped too, so that the escape can be undone.
     */
    private static final Pattern NEEDS_GUARD = Pattern.compile("['\\t\\r]|\\s*[=+\\-@]");

    /** Semicolons and tabs too: spreadsheets in many locales split there. A bare # would start a comment. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^[ #%/]| $");

    private Csv() {}

    /** A cell that a spreadsheet shows as this text. */
    public static String text(String text) {
        String guarded = NEEDS_GUARD.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(guarded).find() ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
    }

    /** A line of cells that are numbers, or come from {@link #text}. */
    public static String row(List<String> cells) {
        return String.join(",", cells) + "\r\n";
    }

    static String row(String first, Stream<String> rest) {
        return row(Stream.concat(Stream.of(first), rest).toList());
    }

    static String cell(Optional<Value> content) {
        return content.map(value ->
                        value instanceof Value.Whole || value instanceof Value.Real ? value.text() : text(value.text()))
                .orElse("");
    }
}
