package org.smradio.plugins.baselines.codebook;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.smradio.api.DataFile;
import org.smradio.api.signal.Complex;
import org.smradio.files.TextFiles;
import org.smradio.files.TextTable;
import org.smradio.files.TextTable.Row;

/** Reads a codebook from text, which has one line of numbers for each label. */
final class CsvTable {
    private static final int MAX_MEGABYTES = 32;

    /** What MATLAB and NumPy print around a matrix, and a comment after a row. */
    private static final Pattern SYNTAX = Pattern.compile("(?m)[\\[\\]]|(?<=\\S) ++(?:#|%|//)(?: .*+)?$|;(?=\\s*+$)");

    /** The sign between the parts of 1 + 2i, whose spaces separate no cells. */
    private static final Pattern SPACED_SIGN = Pattern.compile("(?<=[\\d.ij]) ++([+-]) ++");

    private static final Pattern PADDING_ZEROS = Pattern.compile("^0+(?=\\d)|\\.0*+$");
    private static final Pattern BRACKETED_REAL = Pattern.compile("\\([\\d., ]++\\)");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)(?<![a-z])(nan|inf|infinity)[ij]?(?![a-z])");

    private CsvTable() {}

    static Table read(DataFile file, int group, int tx) {
        String text = TextFiles.read(file.path(), file.name(), MAX_MEGABYTES)
                .replaceAll("[\u2212\u2013]", "-")
                .lines()
                .map(line ->
                        SPACED_SIGN.matcher(SYNTAX.matcher(line).replaceAll("")).replaceAll("$1"))
                .collect(Collectors.joining("\n"));
        TextTable table = TextTable.parse(file.name(), text, CsvTable::isNumber);
        char mark = table.decimalMark(
                CsvTable::isNumber, "Write every number with a decimal point, and without marks between thousands.");
        Row names = table.header();
        List<Row> rows = table.rows();
        String countRemark = names.cells().isEmpty() ? "" : "Line " + names.line() + " was taken as a header.";
        if (names.cells().isEmpty() && numbersColumns(rows.get(0))) {
            countRemark = "If line " + rows.get(0).line() + " only numbers the columns, remove it.";
            // pandas heads its columns 0, 1, 2, and writes no value as a plain integer.
            List<Row> rest = rows.subList(1, rows.size());
            if (rest.size() > 1
                    && Integer.bitCount(rest.size()) == 1
                    && rest.stream().flatMap(row -> row.cells().stream()).noneMatch(cell -> cell.matches("-?\\d+"))) {
                rows = rest;
            }
        }
        int margin = (int) IntStream.range(0, table.width())
                .takeWhile(i -> names.at(i).isEmpty()
                        && table.rows().stream().allMatch(row -> row.at(i).isEmpty()))
                .count();
        Header header = names.cells().isEmpty()
                ? Header.plain(table.width() - margin)
                : Header.of(names, margin, table.width());
        if (group > 1 && tx > 1 && Header.hasUnmarkedNumbers(names)) {
            throw names.fault(
                    "the names have two numbers, and either could be the antenna's.",
                    "Write tx before the antenna's number, as in tx1_t2 for antenna 1 in use 2.");
        }
        if (rows.size() > Table.MAX_ROWS || header.order().size() > Table.MAX_COLUMNS) {
            throw Table.tooLarge(rows.size() + " rows of " + header.order().size() + " columns")
                    .at(file.name());
        }
        if (header.label().isPresent()) {
            checkLabels(rows, margin + header.label().getAsInt());
        }
        List<Table.Row> values = rows.stream()
                .map(row -> new Table.Row(
                        row.line(),
                        header.order().stream()
                                .map(i -> value(row, margin + i, mark))
                                .toList()))
                .toList();
        return new Table(file.name(), values, header.parts(), countRemark);
    }

    /** I and I0 are headings of in-phase parts. */
    private static boolean isNumber(String cell) {
        return !cell.matches("I\\d*")
                && ((ComplexText.parse(cell.replace(',', '.')).isPresent() && !cell.endsWith(","))
                        || NOT_FINITE.matcher(cell).matches());
    }

    private static boolean numbersColumns(Row row) {
        return IntStream.range(0, row.cells().size()).allMatch(i -> row.at(i).equals(Integer.toString(i)));
    }

    private static void checkLabels(List<Row> rows, int column) {
        int first = holds(rows.get(0).at(column), 1) ? 1 : 0;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            String digits = PADDING_ZEROS.matcher(row.at(column)).replaceAll("");
            if (!holds(row.at(column), first + i) && !digits.equals(Integer.toBinaryString(i))) {
                throw row.fault(
                        "the column of labels has " + row.quote(column) + " where " + (first + i) + " is due.",
                        "Sort the rows by label and leave none out, or remove that column.");
            }
        }
    }

    private static boolean holds(String cell, int number) {
        return ComplexText.parse(cell)
                .filter(value -> value.re() == number && value.im() == 0)
                .isPresent();
    }

    private static Complex value(Row row, int column, char mark) {
        String cell = row.at(column);
        if (BRACKETED_REAL.matcher(cell).matches()) {
            throw row.fault(
                    row.quote(column) + " may be a positive number, or a spreadsheet's way to write a negative one.",
                    "Remove the parentheses, and write a minus sign if it is negative.");
        }
        Optional<Complex> value =
                cell.contains(mark == ',' ? "." : ",") ? Optional.empty() : ComplexText.parse(cell.replace(',', '.'));
        if (value.isPresent()
                && Double.isFinite(value.get().re())
                && Double.isFinite(value.get().im())) {
            return value.get();
        }
        String place = "value " + (column + 1) + " of this line is ";
        if (cell.isEmpty()) {
            throw row.fault(place + "empty.", "Write 0 for a silent antenna.");
        }
        if (value.isPresent() || NOT_FINITE.matcher(cell).find()) {
            throw row.fault(
                    place + row.quote(column) + ", which is not finite.", "Write a number; a silent antenna has 0.");
        }
        throw row.fault(
                place + row.quote(column) + ", which is not a number.",
                "Write numbers like 0" + mark
                        + "5, -1e-3 or 1+2j, with one kind of separator. Start a comment with #.");
    }
}
