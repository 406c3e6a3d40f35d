package org.smradio.files;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;

/**
 * A table of numbers from a CSV file or a similar text, split into cells.
 *
 * <p>Cells follow RFC 4180. The separator is the first of semicolon, tab, bar, comma and space that splits a line into
 * two numbers or more. The header is the nearest line of names above the numbers. It may be a comment, and a line of
 * units below it is joined to it. Titles, blank lines, rulers and lines that start with {@code #}, {@code %} or
 * {@code //} are skipped.
 *
 * <pre>{@code
 * String text = TextFiles.read(file.path(), file.name(), 8);
 * TextTable table = TextTable.parse(file.name(), text, cell -> cell.matches("-?\\d+"));
 * }</pre>
 *
 * @param caption the line directly above the header, which may name groups of columns; no cells if there is none
 * @param header the names of the columns, with their units; no cells if there is none
 * @param rows those below the header; at least one
 */
public record TextTable(Row caption, Row header, List<Row> rows, char separator) {
    private static final Pattern MARKED_DIGITS = Pattern.compile("(?<!\\d)\\d*+[.,][\\d.,]*+");
    private static final Pattern SURE_COMMA = Pattern.compile("(?![1-9]\\d{0,2},\\d{3}$)[\\d.]*+,\\d*+");
    private static final Pattern SURE_POINT = Pattern.compile("(?![1-9]\\d{0,2}\\.\\d{3}$)[\\d,]*+\\.\\d*+");
    private static final int LONGEST_QUOTE = 60;

    /**
     * The cells of one line, without quotes, padding and the empty cells at its end.
     *
     * @param file as it is named in messages
     * @param line from 1
     */
    public record Row(String file, int line, List<String> cells) {
        /** The cell in a column, counted from 0. It is empty past the end of the row. */
        public String at(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** Formats a cell for a message. The result is quoted, shortened and free of control characters. */
        public String quote(int column) {
            String cell = at(column);
            String shown = cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "…" : cell;
            return '"' + shown.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ") + '"';
        }

        /** Creates an exception whose message names this row's file and line. */
        public BadInputException fault(String problem, String fix) {
            return new BadInputException(problem, fix).at(file + ":" + line);
        }
    }

    /**
     * Splits a text into its header and rows. It may have a million lines of 100,000 characters and 1,000 cells each.
     *
     * @param name the file as it is named in messages
     * @param isNumber whether a cell is a number of the caller's kind, with either decimal mark
     * @throws BadInputException if there are no numbers, a quote is not closed, or a row does not fit the header
     */
    public static TextTable parse(String name, String text, Predicate<String> isNumber) {
        return new TableParser(name, text, isNumber).table();
    }

    /** The number of columns. */
    public int width() {
        return rows.stream().mapToInt(row -> row.cells.size()).reduce(header.cells.size(), Math::max);
    }

    /**
     * Finds the decimal mark, which is a point or a comma. A number such as 1,000 is no evidence for either.
     *
     * @param fix the advice to give if every mark could also be a thousands separator
     * @throws BadInputException in that case, or if the numbers have both marks
     */
    public char decimalMark(Predicate<String> isNumber, String fix) {
        Optional<Found> comma = first(isNumber, SURE_COMMA.asMatchPredicate());
        Optional<Found> point = first(isNumber, SURE_POINT.asMatchPredicate());
        if (comma.isPresent() && point.isPresent()) {
            String problem = "%s has a decimal comma, but %s in line %d has a point."
                    .formatted(comma.get().quoted, point.get().quoted, point.get().row.line);
            throw comma.get().row.fault(problem, "Write every number with the same decimal mark.");
        }
        if (comma.isEmpty() && point.isEmpty()) {
            // Where semicolons separate the cells, a point often groups thousands.
            first(isNumber, run -> run.contains(",") || separator == ';').ifPresent(found -> {
                throw found.row.fault(
                        "the mark in " + found.quoted + " may be a decimal mark or a thousands separator.", fix);
            });
        }
        return comma.isPresent() ? ',' : '.';
    }

    private record Found(Row row, String quoted) {}

    /** The first number that has such a run of digits and marks. A complex number has two runs. */
    private Optional<Found> first(Predicate<String> isNumber, Predicate<String> wanted) {
        return rows.stream()
                .flatMap(row -> IntStream.range(0, row.cells.size())
                        .filter(i -> MARKED_DIGITS
                                        .matcher(row.at(i))
                                        .results()
                                        .map(MatchResult::group)
                                        .anyMatch(wanted)
                                && isNumber.test(row.at(i)))
                        .mapToObj(i -> new Found(row, row.quote(i))))
                .findFirst();
    }
}
