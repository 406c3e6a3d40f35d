package org.smradio.plugins.baselines.codebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.signal.Complex;

/** Reads a codebook from text: any titles and a header, then one line of numbers for each label. */
final class CsvTable {
    /** A spreadsheet's #N/A and #DIV/0! are faulty cells, and so is 50%. */
    private static final Pattern COMMENT = Pattern.compile("(?:^\"?|(?<=\\s))(?:#(?!N/A|[A-Z/0]++[!?])|%|//)");

    private static final Pattern BLANK = Pattern.compile("[\\s,;|\"'\\[\\]]*+|```\\w*+\\s*+");
    private static final Pattern PADDING_ZEROS = Pattern.compile("^0+(?=\\d)|\\.0*+$");
    private static final Pattern BRACKETED_REAL = Pattern.compile("\\([\\d., ]++\\)");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)(?<![a-z])(nan|inf|infinity)[ij]?(?![a-z])");

    /** Starts with a letter, and has a letter that no number has. */
    private static final Pattern WORDS = Pattern.compile("(?s)[^\\p{L}\\d#]*+(?=\\p{L}).*?[\\p{L}&&[^eijEIJ]].*");

    private static final Pattern NOT_THOUSANDS =
            Pattern.compile("(?<![\\d,])(0?|\\d{4,}+),\\d|,(\\d{1,2}+|\\d{4,}+)(?!\\d)");
    private static final int LONGEST_QUOTE = 40;

    private record Line(int number, String text) {}

    private record Cells(int line, List<String> texts) {
        String at(int column) {
            return column < texts.size() ? texts.get(column) : "";
        }
    }

    private final String name;

    /** The lines above the numbers, among them comments, since that is where NumPy puts a header. */
    private final List<Line> above = new ArrayList<>();

    private final List<Line> numbers = new ArrayList<>();
    private String countRemark = "";

    private CsvTable(String name) {
        this.name = name;
    }

    static Table read(DataFile file) {
        CsvTable reader = new CsvTable(file.name());
        List<String> lines = CsvText.lines(file);
        for (int i = 0; i < lines.size(); i++) {
            reader.add(i + 1, lines.get(i));
        }
        return reader.table();
    }

    private void add(int number, String line) {
        Matcher comment = COMMENT.matcher(line);
        boolean commented = comment.find();
        String text = commented ? line.substring(0, comment.start()) : line;
        if (BLANK.matcher(text).matches()) {
            if (commented && numbers.isEmpty()) {
                above.add(new Line(number, line.substring(comment.end())));
            }
        } else if (numbers.isEmpty()
                && WORDS.matcher(text).matches()
                && !NOT_FINITE.matcher(text).find()) {
            above.add(new Line(number, text));
            countRemark = "Line " + number + " was taken as a header.";
        } else if (numbers.size() > Table.MAX_ROWS) {
            throw tooManyRows();
        } else {
            numbers.add(new Line(number, text.replace('[', ' ').replace(']', ' ')));
        }
    }

    private BadInputException tooManyRows() {
        return Table.tooLarge("more than " + Table.MAX_ROWS + " rows").at(name);
    }

    private Table table() {
        if (numbers.isEmpty()) {
            throw new BadInputException(
                            "the file has no line that starts with a number.",
                            "Write one line for each label, with one number for each antenna: 1+2j, -1.")
                    .at(name);
        }
        Separator separator = Separator.of(numbers.stream().map(Line::text).toList());
        List<Cells> rows = numbers.stream()
                .map(line -> new Cells(line.number(), separator.split(line.text())))
                .toList();
        int margin = rows.stream().mapToInt(CsvTable::emptyAtStart).min().orElseThrow();
        rows = rows.stream().map(row -> without(margin, row)).toList();
        int width = rows.get(0).texts().size();
        Optional<Header> header;
        if (startsWithColumnNumbers(rows)) {
            header = Optional.of(Header.of(rows.get(0).texts()));
            rows = rows.subList(1, rows.size());
        } else {
            header = header(separator, margin, width);
        }
        if (rows.size() > Table.MAX_ROWS) {
            throw tooManyRows();
        }
        if (header.isPresent()) {
            rows = arrange(rows, header.get());
        }
        List<Table.Row> values = values(rows);
        checkCommas(rows, separator);
        return new Table(name, values, header.flatMap(Header::parts), countRemark);
    }

    private static int emptyAtStart(Cells row) {
        return (int) row.texts().stream().takeWhile(String::isEmpty).count();
    }

    private static Cells without(int first, Cells row) {
        return new Cells(row.line(), row.texts().stream().skip(first).toList());
    }

    /** pandas heads its columns 0, 1, 2, after an empty cell if it adds an index. */
    private boolean startsWithColumnNumbers(List<Cells> rows) {
        int empty = emptyAtStart(rows.get(0));
        List<String> first = without(empty, rows.get(0)).texts();
        boolean hasHeader = !countRemark.isEmpty();
        if (empty > 1
                || (empty == 0 && hasHeader)
                || rows.size() < 3
                || Integer.bitCount(rows.size() - 1) != 1
                || !IntStream.range(0, first.size()).allMatch(i -> first.get(i).equals(Integer.toString(i)))) {
            return false;
        }
        countRemark = "If line " + rows.get(0).line() + " only numbers the columns, remove it.";
        return empty == 1
                || rows.stream().skip(1).flatMap(row -> row.texts().stream()).noneMatch(cell -> cell.matches("-?\\d+"));
    }

    /** The nearest line above that has a name for each column, and says something about them. */
    private Optional<Header> header(Separator separator, int margin, int width) {
        for (int i = above.size() - 1; i >= 0; i--) {
            Line line = above.get(i);
            List<String> names = without(margin, new Cells(line.number(), separator.split(line.text())))
                    .texts();
            // Notes may be missing from the end of a row.
            if (names.size() == width || (names.size() > width && Header.isNote(names.get(width)))) {
                try {
                    Header header = Header.of(names);
                    if (!header.equals(Header.plain(names.size()))) {
                        return Optional.of(header);
                    }
                } catch (BadInputException e) {
                    throw e.at(name + ":" + line.number());
                }
            }
        }
        return Optional.empty();
    }

    /** Checks the labels, and keeps the values in the header's order. Cells past the header stay, to be refused. */
    private List<Cells> arrange(List<Cells> rows, Header header) {
        header.label().ifPresent(column -> checkLabels(rows, column));
        return rows.stream()
                .map(row -> new Cells(
                        row.line(),
                        Stream.concat(
                                        header.order().stream().map(row::at),
                                        row.texts().stream().skip(header.width()))
                                .toList()))
                .toList();
    }

    private void checkLabels(List<Cells> rows, int column) {
        int first = rows.get(0).at(column).equals("1") ? 1 : 0;
        for (int row = 0; row < rows.size(); row++) {
            String label = rows.get(row).at(column);
            String digits = PADDING_ZEROS.matcher(label).replaceAll("");
            if (!digits.equals(Integer.toString(first + row)) && !digits.equals(Integer.toBinaryString(row))) {
                throw fault(
                        rows.get(row),
                        "the column of labels has " + quote(label) + " where " + (first + row) + " is due.",
                        "Sort the rows by label and leave none out, or remove that column.");
            }
        }
    }

    private List<Table.Row> values(List<Cells> rows) {
        Cells first = rows.get(0);
        int width = first.texts().size();
        if (width > Table.MAX_COLUMNS) {
            throw Table.tooLarge(width + " columns").at(name + ":" + first.line());
        }
        List<Table.Row> values = new ArrayList<>();
        for (Cells row : rows) {
            int count = row.texts().size();
            values.add(new Table.Row(
                    row.line(),
                    IntStream.range(0, count)
                            .mapToObj(column -> value(row, column))
                            .toList()));
            if (count != width || count == 0) {
                throw fault(
                        row,
                        "this line has " + count + (count == 1 ? " value" : " values") + ", but line " + first.line()
                                + " has " + width + ".",
                        "Give every line one value for each antenna, with commas between them, or semicolons if the"
                                + " numbers have decimal commas. A silent antenna has 0.");
            }
        }
        return values;
    }

    private Complex value(Cells row, int column) {
        String cell = row.texts().get(column);
        if (BRACKETED_REAL.matcher(cell).matches()) {
            throw fault(
                    row,
                    quote(cell) + " may be a positive number, or a spreadsheet's way to write a negative one.",
                    "Remove the parentheses, and write a minus sign if it is negative.");
        }
        Optional<Complex> value = ComplexText.parse(cell.replace(',', '.'));
        if (value.isPresent()
                && Double.isFinite(value.get().re())
                && Double.isFinite(value.get().im())) {
            return value.get();
        }
        String place = "value " + (column + 1) + " of this line is ";
        if (cell.isEmpty()) {
            throw fault(row, place + "empty.", "Write 0 for a silent antenna.");
        }
        if (value.isPresent() || NOT_FINITE.matcher(cell).find()) {
            throw fault(row, place + quote(cell) + ", which is not finite.", "Write a number; a silent antenna has 0.");
        }
        throw fault(
                row,
                place + quote(cell) + ", which is not a number.",
                "Write numbers like 0.5, -1e-3 or 1+2j, with one kind of separator. Start a comment with #.");
    }

    /** A comma within a number is a decimal comma, unless it may just as well group thousands. */
    private void checkCommas(List<Cells> rows, Separator separator) {
        Optional<Cells> comma = firstWith(rows, Pattern.compile(","));
        if (comma.isEmpty()) {
            return;
        }
        String fix = "Write every number with a decimal point, and without marks between thousands.";
        Optional<Cells> point = firstWith(rows, Pattern.compile("\\."));
        if (point.isPresent()) {
            throw fault(
                    comma.get(),
                    "a number here has a comma, and one in line " + point.get().line()
                            + " has a point, so it is unclear which is the decimal mark.",
                    fix);
        }
        if (separator != Separator.SEMICOLON && firstWith(rows, NOT_THOUSANDS).isEmpty()) {
            throw fault(comma.get(), "a comma within a number here may be a decimal mark, or group thousands.", fix);
        }
    }

    private static Optional<Cells> firstWith(List<Cells> rows, Pattern pattern) {
        return rows.stream()
                .filter(row -> row.texts().stream().anyMatch(pattern.asPredicate()))
                .findFirst();
    }

    private static String quote(String cell) {
        String shown = cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "…" : cell;
        return "'" + shown.replaceAll("\\p{C}", " ") + "'";
    }

    private BadInputException fault(Cells row, String problem, String fix) {
        return new BadInputException(problem, fix).at(name + ":" + row.line());
    }
}
