package org.smradio.host.reports.overlay;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Placed;

/**
 * A user's table as cells of text, without titles, comments, blank rows and blank columns.
 *
 * @param header has no cells where the file starts with numbers
 * @param rows at least one
 * @param totals the rows that a spreadsheet sums up below the others
 */
record Sheet(Row header, List<Row> rows, List<Row> totals, char separator) {
    private static final int MOST_MEGABYTES = 8;
    private static final int MOST_COLUMNS = 1000;
    private static final int ROWS_TO_GUESS_FROM = 200;

    /** In the order of precedence: beside a semicolon or a tab, a comma belongs to a number. */
    private static final List<Character> SEPARATORS = List.of(';', '\t', '|', ',', ' ');

    private static final Pattern TOTAL = Pattern.compile(
            "(?i)((grand |sub)?totals?|sum|mean|average|avg|summe|gesamt(ergebnis|summe)?|ergebnis|mittelwert) ?:?");

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[;,\\t]*(?=[\\r\\n])");

    /** Such as a no-break space. Between digits it groups thousands, which {@link Numbers} reads. */
    private static final Pattern ODD_SPACE = Pattern.compile("(?<!\\d)\\p{Zs}|\\p{Zs}(?!\\d)");

    /** A line's cells. */
    record Row(Path file, long line, List<String> cells) implements Placed {
        String at(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        @Override
        public String place() {
            return file + ":" + line;
        }

        private long numbers() {
            return cells.stream().filter(Numbers::isNumber).count();
        }

        private boolean isUnits() {
            return cells.stream().allMatch(cell -> cell.matches("(?i)|-|%|dBm?|[kMG]?Hz|\\[.*]|\\(.*\\)"));
        }

        private boolean isComment() {
            return at(0).matches("(?s)(#|%|//).*") && Numbers.isText(at(0));
        }
    }

    static Sheet read(Path file) {
        String text = Inputs.text(file, MOST_MEGABYTES);
        Matcher declared = DECLARED.matcher(text);
        boolean isDeclared = declared.lookingAt();
        String body = isDeclared ? text.substring(declared.end()) : text;
        char separator = isDeclared ? declared.group(1).charAt(0) : guessSeparator(file, body);
        List<Row> all = new ArrayList<>();
        long end = parse(file, body, separator, Integer.MAX_VALUE, all);
        if (end > 0) {
            throw new Row(file, end, List.of())
                    .fault(
                            "a quoted cell is not closed, or text follows its closing quote.",
                            "Close the quote, and write a quote within a cell twice.");
        }
        return of(file, all, separator);
    }

    int width() {
        return rows.stream().mapToInt(row -> row.cells.size()).reduce(header.cells.size(), Math::max);
    }

    boolean hasHeader() {
        return !header.cells.isEmpty();
    }

    private static Sheet of(Path file, List<Row> all, char separator) {
        int first = 0;
        while (first < all.size() && !startsData(all, first)) {
            first++;
        }
        if (first == all.size()) {
            throw new BadInputException(
                            "the file has no row with two numbers.",
                            "Write a row for each point, with x and y in columns of their own.")
                    .at(file.toString());
        }
        while (first > 0 && isFlawedPoint(all, first - 1)) {
            first--;
        }
        // A curve may be called #1.
        boolean namesComeFirst = Numbers.isText(all.get(first).at(0));
        List<Row> rows = all.subList(first, all.size()).stream()
                .filter(row -> !row.isComment() || (namesComeFirst && row.numbers() > 1))
                .toList();
        Row header = first == 0
                ? new Row(file, 1, List.of())
                : asHeader(all.get(first > 1 && all.get(first - 1).isUnits() ? first - 2 : first - 1));
        int end = rows.size();
        while (end > 1 && isTotal(rows, end - 1)) {
            end--;
        }
        Sheet sheet = new Sheet(header, rows.subList(0, end), rows.subList(end, rows.size()), separator);
        sheet.checkWidths();
        return sheet;
    }

    /** A curve may be called mean, but then that name is in several rows, or rows without a name follow it. */
    private static boolean isTotal(List<Row> rows, int index) {
        return rows.get(index).cells.stream()
                .filter(cell -> !cell.isEmpty())
                .limit(1)
                .anyMatch(name -> TOTAL.matcher(name).matches()
                        && rows.subList(0, index).stream().noneMatch(row -> row.cells.contains(name)));
    }

    /** A header may have numbers for names, but then it has text or a gap above the first number of the next row. */
    private static boolean startsData(List<Row> all, int index) {
        Row row = all.get(index);
        boolean underCurve = index > 0 && all.get(index - 1).at(0).equalsIgnoreCase("curve");
        if (row.numbers() < 2 || (row.isComment() && !underCurve)) {
            return false;
        }
        Row next = all.get(Math.min(index + 1, all.size() - 1));
        return next.numbers() < 2 || Numbers.isNumber(row.at(numberColumns(next).get(0)));
    }

    /** NumPy writes its header as a comment. A single cell is a title. */
    private static Row asHeader(Row row) {
        List<String> names = new ArrayList<>(row.cells);
        if (row.isComment()) {
            names.set(0, names.get(0).replaceFirst("^(#|%|//)\\s*", ""));
            if (names.get(0).isEmpty()) {
                names.remove(0);
            }
        }
        return new Row(row.file, row.line, names.size() < 2 ? List.of() : names);
    }

    private void checkWidths() {
        for (Row row : rows) {
            if (row.cells.size() > MOST_COLUMNS) {
                throw row.fault(
                        "this line has more than " + MOST_COLUMNS + " cells, which is the limit.",
                        "Write a row for each point, not a column.");
            }
            if (hasHeader() && row.cells.size() > header.cells.size()) {
                throw row.fault(
                        "this line has " + row.cells.size() + " cells, but the header in line " + header.line + " has "
                                + header.cells.size() + ".",
                        "Name every column. With decimal commas, put semicolons between the cells.");
            }
        }
    }

    /** Whether a row just above the clean ones is a point too, with a cell missing or mistyped, and not the header. */
    private static boolean isFlawedPoint(List<Row> all, int index) {
        Row row = all.get(index);
        if (row.numbers() == 0 || row.isComment() || row.at(0).isEmpty()) {
            return false;
        }
        boolean underHeader = index > 0
                && all.get(index - 1).numbers() == 0
                && all.get(index - 1).cells.size() >= Math.max(2, row.cells.size());
        return underHeader
                || numberColumns(all.get(index + 1)).stream()
                        .map(row::at)
                        .noneMatch(cell ->
                                Numbers.isText(cell) && cell.codePoints().anyMatch(Character::isLetter));
    }

    private static List<Integer> numberColumns(Row row) {
        return IntStream.range(0, row.cells.size())
                .filter(column -> Numbers.isNumber(row.at(column)))
                .boxed()
                .toList();
    }

    /** The one that frees the most numbers. */
    private static char guessSeparator(Path file, String text) {
        char best = ',';
        long most = 0;
        for (char separator : SEPARATORS) {
            List<Row> rows = new ArrayList<>();
            parse(file, text, separator, ROWS_TO_GUESS_FROM, rows);
            long numbers = rows.stream()
                    .filter(row -> !row.at(0).matches("(?s)(#|%|//) .*"))
                    .mapToLong(Row::numbers)
                    .filter(count -> count > 1)
                    .sum();
            // Spaces also stand within names, and after commas.
            if (numbers > most && (separator != ' ' || most == 0)) {
                best = separator;
                most = numbers;
            }
        }
        return best;
    }

    /** Adds the rows that are not blank. Returns the line of a fault in the quotes, or 0. */
    private static long parse(Path file, String text, char separator, int mostRows, List<Row> rows) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != ' ')
                .build();
        long line = 1;
        try (CSVParser parser = format.parse(new StringReader(text))) {
            for (CSVRecord record : parser) {
                List<String> cells = new ArrayList<>(record.stream()
                        .map(cell -> ODD_SPACE.matcher(cell).replaceAll(" ").strip())
                        .filter(cell -> separator != ' ' || !cell.isEmpty())
                        .toList());
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty() && !cells.get(0).startsWith("```")) {
                    rows.add(new Row(file, line, cells));
                }
                line = parser.getCurrentLineNumber() + 1;
                if (rows.size() == mostRows) {
                    break;
                }
            }
            return 0;
        } catch (IOException | UncheckedIOException e) {
            return line;
        }
    }
}
