package org.smradio.host.reports;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    private static String text(String text) {
        String guarded = NEEDS_GUARD.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(guarded).find() ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
    }

    /** A line of cells that begins with texts. Numbers stay numbers, and a missing value is an empty cell. */
    public static String row(List<String> texts, List<Optional<Value>> values) {
        return Stream.concat(
                        texts.stream().map(Csv::text),
                        values.stream().map(value -> value.map(Csv::cell).orElse("")))
                .collect(Collectors.joining(",", "", "\r\n"));
    }

    public static String row(List<String> texts) {
        return row(texts, List.of());
    }

    private static String cell(Value value) {
        return value instanceof Value.Whole || value instanceof Value.Real ? value.text() : text(value.text());
    }
}
