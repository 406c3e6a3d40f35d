package org.smradio.host.reports.overlay;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.smradio.host.experiment.document.Words;

/** Reads the numbers of one table, whichever decimal mark it has. */
final class Numbers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?=[.,]?\\d)[\\d.,]{1,400}+([eEdD][+-]?\\d{1,4})?%?");
    /** Past this, an axis with its margins could overflow. */
    static final double LARGEST = 1e100;

    private static final Pattern MISSING =
            Pattern.compile("(?i)|-|[+-]?(nan|inf|infinity)|#?n/?[av]|null|none|<missing>|#[a-z/0]+[!?]");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,]\\d{3}){1,6}");
    private static final Pattern DECORATION = Pattern.compile("[\\u200B\\u00A0\\u2009\\u202F]|^'|(?i) ?dB$| (?=%$)");

    private final char mark;
    private final Pattern wellFormed;

    private Numbers(Choices.Decimal decimal) {
        mark = decimal == Choices.Decimal.COMMA ? ',' : '.';
        char group = mark == ',' ? '.' : ',';
        wellFormed = Pattern.compile(
                "[+-]?(\\d*|[1-9]\\d{0,2}([" + group + "]\\d{3}){1,6})([" + mark + "]\\d*)?([eEdD].*)?%?");
    }

    /** Finds the mark, unless it is given. A number such as 1,000 is no evidence, where it might be a thousand. */
    static Numbers of(List<Sheet.Row> rows, char separator, Optional<Choices.Decimal> given) {
        if (given.isPresent()) {
            return new Numbers(given.get());
        }
        Optional<Found> comma = first(
                rows,
                text -> lastMark(text) == ',' && !MAYBE_THOUSANDS.matcher(text).matches());
        Optional<Found> point = first(
                rows,
                text -> lastMark(text) == '.' && !MAYBE_THOUSANDS.matcher(text).matches());
        if (comma.isPresent() && point.isPresent()) {
            throw comma.get()
                    .row
                    .fault(
                            Words.quote(comma.get().text) + " has a decimal comma, but " + Words.quote(point.get().text)
                                    + " in line " + point.get().row.line() + " has a point.",
                            "Write every number with the same decimal mark.");
        }
        Optional<Found> doubtful =
                first(rows, text -> lastMark(text) == ',' || (lastMark(text) == '.' && separator == ';'));
        if (comma.isEmpty() && point.isEmpty() && doubtful.isPresent()) {
            throw doubtful.get()
                    .row
                    .fault(
                            "the mark in " + Words.quote(doubtful.get().text)
                                    + " may be a decimal mark, or group thousands.",
                            "Say which the decimal mark is, with --decimal comma or --decimal point.");
        }
        return new Numbers(comma.isPresent() ? Choices.Decimal.COMMA : Choices.Decimal.POINT);
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(plain(cell)).matches();
    }

    static boolean isText(String cell) {
        return !isNumber(cell) && !MISSING.matcher(plain(cell)).matches();
    }

    /** NaN for a missing value. */
    double read(Sheet.Row row, int column) {
        String text = plain(row.at(column));
        if (MISSING.matcher(text).matches()) {
            return Double.NaN;
        }
        if (!NUMBER.matcher(text).matches() || !wellFormed.matcher(text).matches()) {
            throw row.fault(
                    Words.quote(row.at(column)) + " in column " + (column + 1) + " is not a number.",
                    "Write numbers like 0" + mark + "001 or 1e-3, and leave the cell empty for a missing point.");
        }
        String digits =
                text.replace(mark == ',' ? "." : ",", "").replace(',', '.').replaceAll("[dD]", "e");
        double value = Double.parseDouble(digits.replace("%", "")) / (digits.endsWith("%") ? 100 : 1);
        if (Math.abs(value) > LARGEST) {
            throw row.fault(
                    Words.quote(row.at(column)) + " is beyond 1e100, which is the limit.",
                    "Scale the column, or leave the cell empty.");
        }
        return value;
    }

    private record Found(Sheet.Row row, String text) {}

    private static Optional<Found> first(List<Sheet.Row> rows, Predicate<String> wanted) {
        return rows.stream()
                .flatMap(row -> row.cells().stream().filter(Numbers::isNumber).map(cell -> new Found(row, plain(cell))))
                .filter(found -> wanted.test(found.text))
                .findFirst();
    }

    private static char lastMark(String text) {
        int at = Math.max(text.lastIndexOf(','), text.lastIndexOf('.'));
        return at < 0 ? ' ' : text.charAt(at);
    }

    private static String plain(String cell) {
        return DECORATION
                .matcher(cell)
                .replaceAll("")
                .replace('\u2212', '-')
                .replace('\u2013', '-')
                .strip();
    }
}
