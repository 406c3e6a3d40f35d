package org.smradio.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.smradio.api.BadInputException;
import org.smradio.files.TextTable.Row;

/** Finds the separator, the header and the rows of a {@link TextTable}. */
final class TableParser {
    private static final int MAX_LINES = 1_000_000;
    private static final int MAX_LINE_LENGTH = 100_000;
    private static final int MAX_COLUMNS = 1000;
    private static final int LINES_FOR_SEPARATOR = 1000;

    /** In the order of precedence: beside a semicolon or a tab, a comma belongs to a number. */
    private static final List<Character> SEPARATORS = List.of(';', '\t', '|', ',', ' ');

    /** A spreadsheet's #N/A and #DIV/0! are cells, and so is a lone # or %. */
    private static final Pattern COMMENT =
            Pattern.compile("\\s*+(\"(?=[#%] ))?(#++|%++|//)(?![,;]|N/A|[A-Z/0]++[!?])\\s*+");

    private static final Pattern RULER = Pattern.compile("[-=_+:# ]*+");
    private static final Pattern UNIT = Pattern.compile("(?i)%|percent|dB[mc]?|[kMG]?Hz|linear|\\[\\D*]|\\(\\D*\\)");

    /** A no-break space between digits groups thousands, and stays. */
    private static final Pattern ODD_SPACE = Pattern.compile("(?! )(?:(?<!\\d)\\p{Zs}|\\p{Zs}(?!\\d{3}))");

    private final String name;
    private final Predicate<String> isNumber;
    private final List<String> lines;
    private final char separator;

    /** All lines with content, comments included. */
    private final List<Row> all = new ArrayList<>();

    private final Set<Integer> commentLines = new HashSet<>();

    TableParser(String name, String text, Predicate<String> isNumber) {
        this.name = name;
        this.isNumber = isNumber;
        String plain = Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("[\\uFEFF\\u200B]", "");
        lines = ODD_SPACE
                .matcher(plain)
                .replaceAll(" ")
                .lines()
                .limit(MAX_LINES + 1)
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            if (i == MAX_LINES || lines.get(i).length() > MAX_LINE_LENGTH) {
                throw tooLarge(
                        i + 1, i == MAX_LINES ? MAX_LINES + " lines" : MAX_LINE_LENGTH + " characters in a line");
            }
        }
        separator =
                SEPARATORS.stream().filter(this::splitsIntoNumbers).findFirst().orElse(',');
    }

    /** A comma or a tab does not split "0,5 0,1" or "1 2\t3", where it would leave two numbers in one cell. */
    private boolean splitsIntoNumbers(char candidate) {
        List<List<String>> split = lines.stream()
                .filter(line -> !isComment(line) || line.matches("#\\d.*"))
                .limit(LINES_FOR_SEPARATOR)
                .map(line -> cells(line, candidate).map(String::strip).toList())
                .toList();
        return split.stream().anyMatch(cells -> cells.stream().filter(isNumber).count() > 1)
                && (candidate == ';'
                        || split.stream()
                                .flatMap(List::stream)
                                .noneMatch(cell -> cell.contains(" ")
                                        && !isNumber.test(cell)
                                        && Stream.of(cell.split(" +")).allMatch(isNumber)));
    }

    /** Without regard to quotes. */
    private static Stream<String> cells(String line, char separator) {
        return Stream.of(line.replace("\"", "").split(separator == ' ' ? "\\s+" : "[" + separator + "]", MAX_COLUMNS));
    }

    TextTable table() {
        split();
        List<Row> content = all.stream().filter(row -> !isComment(row)).toList();
        Row first = firstRowOfNumbers(content);
        Row next = content.get(Math.min(content.indexOf(first) + 1, content.size() - 1));
        int key = firstNumber(next).orElse(firstNumber(first).orElseThrow());
        List<Row> above = all.subList(0, all.indexOf(first) + 1);

        // Names that are numbers, as in "snr,2,4,8", count only where no plain line of names stands above them.
        List<Row> ofNames = above.stream().filter(row -> isNames(row, first)).toList();
        Row header = last(ofNames);
        Row units = last(List.of());
        if (ofNames.size() > 1 && header.cells().stream().anyMatch(UNIT.asMatchPredicate())) {
            units = header;
            header = last(ofNames.subList(0, ofNames.size() - 1));
        }
        if (header.cells().isEmpty() || isComment(header)) {
            Row mixed = last(above.stream()
                    .filter(row -> !isComment(row) && numbers(row) > 0 && !isNumber.test(row.at(key)))
                    .filter(row -> row.cells().size() >= next.cells().size())
                    .toList());
            header = mixed.line() > header.line() ? checkedMixed(mixed, key) : header;
        }
        // Without a header, only a line with letters is a title. Any other is a row, even a faulty one.
        int start = header.cells().isEmpty()
                ? content.stream()
                        .filter(row -> row.equals(first)
                                || isNumber.test(row.at(key))
                                || row.at(key).matches("\\P{L}+"))
                        .findFirst()
                        .orElseThrow()
                        .line()
                : Math.max(header.line(), units.line()) + 1;
        List<Row> rows = content.stream().filter(row -> row.line() >= start).toList();
        checkWidths(header, rows);
        int captionLine = header.line() - 1;
        Row caption =
                last(above.stream().filter(row -> row.line() == captionLine).toList());
        return new TextTable(caption, joined(header, units), rows, separator);
    }

    private void split() {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != ' ')
                .get();
        // A quote in a comment opens no cell.
        String text = lines.stream()
                .map(line -> isComment(line) ? line.replace("\"", "") : line)
                .map(line -> separator == ' ' ? line.replace('\t', ' ') : line)
                .collect(Collectors.joining("\n"));
        int line = 1;
        boolean namesComeFirst = false;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                Row row = row(line, record.stream());
                // Under the heading "curve", #1 is a name, and so is any text in quotes.
                if (isComment(lines.get(line - 1))
                        && !(namesComeFirst
                                && numbers(row) > 1
                                && !lines.get(line - 1).matches("\\s*[#%/]+\\s.*"))) {
                    commentLines.add(line);
                    // NumPy's users often put commas into the header of a table with spaces.
                    String words = COMMENT.matcher(lines.get(line - 1)).replaceFirst("");
                    row = row(line, cells(separator == ' ' ? words.replace(',', ' ') : words, separator));
                } else if (row.cells().size() > MAX_COLUMNS) {
                    throw tooLarge(line, MAX_COLUMNS + " cells in a line");
                }
                namesComeFirst |= row.at(0).matches("(?i)curve|name|series|scheme|legend");
                if (!row.cells().stream().allMatch(RULER.asMatchPredicate())) {
                    all.add(row);
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new Row(name, line, List.of())
                    .fault(
                            "a quoted cell is not closed, or text follows its closing quote.",
                            "Close the quote, and write a quote within a cell twice.");
        }
    }

    private Row row(int line, Stream<String> texts) {
        List<String> cells = new ArrayList<>();
        texts.map(String::strip).forEach(cell -> {
            if (separator == ' '
                    && !cells.isEmpty()
                    && cell.matches("\\[\\D*]|\\(\\D*\\)")
                    && !UNIT.matcher(cells.get(0)).matches()) {
                cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + cell);
            } else if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        });
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new Row(name, line, List.copyOf(cells));
    }

    /** A line such as "frames,1000" is a title, unless the whole table has only one column of numbers. */
    private Row firstRowOfNumbers(List<Row> content) {
        // A caption, directly above the header, may be of numbers too.
        boolean caption = content.size() > 2
                && numbers(content.get(1)) == 0
                && content.get(1).cells().size() > content.get(0).cells().size();
        return Stream.of(2, 1)
                .flatMap(least -> content.stream()
                        .skip(caption ? 1 : 0)
                        .filter(row -> numbers(row) >= least)
                        .limit(1))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                                "the file has no row of numbers.",
                                "Write the numbers in columns, with commas, semicolons or tabs between them.")
                        .at(name));
    }

    /** A single cell is a title. A comment is prose, unless it has a name for each column. */
    private boolean isNames(Row row, Row first) {
        boolean fits = row.cells().size() == first.cells().size();
        if (isComment(row) && !isUnits(row)) {
            return numbers(row) == 0 && fits && row.cells().stream().noneMatch(cell -> cell.endsWith(":"));
        }
        long names = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
        return numbers(row) == 0 && (names > 1 || fits || isUnits(row));
    }

    private static boolean isUnits(Row row) {
        return !row.cells().isEmpty()
                && row.cells().stream().allMatch(UNIT.asMatchPredicate().or(RULER.asMatchPredicate()));
    }

    /** pandas and pivot tables leave the corner empty, and so does a row that lacks its first value. */
    private Row checkedMixed(Row row, int key) {
        if (row.at(key).isEmpty() && row.cells().stream().filter(isNumber).anyMatch(cell -> !cell.matches("\\d+"))) {
            throw row.fault(
                    "column " + (key + 1) + " is empty, so this line may be a header or a row with a gap.",
                    "If it is a header, name that column. If not, fill the gap or remove the line.");
        }
        return row;
    }

    /** Between spaces a missing cell would shift the rest, so there every row must be full. */
    private void checkWidths(Row header, List<Row> rows) {
        if (rows.isEmpty()) {
            throw header.fault("no row of numbers follows this header.", "Write the numbers below it.");
        }
        Row model = header.cells().isEmpty() ? rows.get(0) : header;
        boolean endsWithGap = header.cells().isEmpty()
                && lines.get(model.line() - 1).stripTrailing().endsWith("" + separator);
        for (Row row : rows) {
            int excess = row.cells().size() - model.cells().size();
            if (separator == ' ' ? excess != 0 : (excess > 0 && !endsWithGap)) {
                throw row.fault(
                        "this line has " + row.cells().size() + " cells, but line " + model.line() + " has "
                                + model.cells().size() + ".",
                        "Give every line one cell for each column, and start a title with #. With decimal commas, put"
                                + " semicolons between the cells.");
            }
        }
    }

    private Row joined(Row header, Row units) {
        List<String> names = new ArrayList<>();
        for (String heading : header.cells()) {
            String unit = units.at(names.size()).replaceAll("^[(\\[]|[)\\]]$", "");
            boolean known = RULER.matcher(unit).matches() || heading.matches(".*\\W" + Pattern.quote(unit) + "\\W?");
            names.add(known ? heading : heading + " (" + unit + ")");
        }
        return new Row(name, Math.max(1, header.line()), List.copyOf(names));
    }

    private long numbers(Row row) {
        return row.cells().stream().filter(isNumber).count();
    }

    private OptionalInt firstNumber(Row row) {
        return IntStream.range(0, row.cells().size())
                .filter(i -> isNumber.test(row.at(i)))
                .findFirst();
    }

    private static boolean isComment(String line) {
        return COMMENT.matcher(line).lookingAt();
    }

    private boolean isComment(Row row) {
        return commentLines.contains(row.line());
    }

    private Row last(List<Row> rows) {
        return rows.isEmpty() ? new Row(name, 0, List.of()) : rows.get(rows.size() - 1);
    }

    private BadInputException tooLarge(int line, String limit) {
        return new Row(name, line, List.of())
                .fault(
                        "the table has more than " + limit + ", which is the limit.",
                        "Save fewer values, in short rows.");
    }
}
