package org.smradio.host.reports.overlay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.reports.figure.Sample;

/** Reads the curves of a CSV file, in long or in wide form. */
final class UserTable {
    private final Path file;
    private final Sheet sheet;
    private final Columns columns;
    private final Numbers numbers;
    private final int x;
    private final List<Integer> ys;

    UserTable(Path file, Choices choices) {
        this.file = file;
        sheet = Sheet.read(file);
        columns = new Columns(sheet, choices.curve());
        numbers = Numbers.of(sheet.rows(), sheet.separator(), choices.decimal());
        x = columns.x(choices.x());
        ys = columns.ys(choices.y(), x);
        if (ys.isEmpty()) {
            throw sheet.header().fault("no column is left for y.", "Choose the columns with --x and --y.");
        }
    }

    /** Says what was taken, where the table offers more. */
    Optional<String> note() {
        List<Integer> used = Stream.concat(Stream.of(x), ys.stream()).toList();
        List<String> unused = columns.unused(used);
        boolean skipsIndex =
                x == 1 && columns.name(0).isEmpty() && columns.labels().isEmpty();
        if (unused.isEmpty() && !skipsIndex) {
            return Optional.empty();
        }
        return Optional.of(file + ": x is " + mention(x) + ", and y is "
                + ys.stream().map(this::mention).collect(Collectors.joining(", "))
                + ". --x and --y choose other columns.");
    }

    /** Says which rows are no points. */
    List<String> leftOut() {
        return sheet.totals().stream()
                .map(row -> row.place() + ": left out this row, which seems to sum up the others.")
                .toList();
    }

    List<Trace> traces() {
        Map<String, List<Sheet.Row>> curves = new LinkedHashMap<>();
        String name = "";
        for (Sheet.Row row : sheet.rows()) {
            // A spreadsheet's merged cells name a curve only in its first row.
            name = label(row).isEmpty() ? name : label(row);
            curves.computeIfAbsent(name, first -> new ArrayList<>()).add(row);
        }
        List<Trace> traces = new ArrayList<>();
        curves.forEach((curve, rows) -> ys.forEach(y -> traces.add(trace(curve, rows, y))));
        return traces;
    }

    private String label(Sheet.Row row) {
        // results.csv guards text that looks like a formula with an apostrophe.
        return joined(columns.labels().stream()
                .map(column -> row.at(column).replaceFirst("^'(?=['\\t\\r]|\\s*[=+\\-@])", "")));
    }

    private Trace trace(String curve, List<Sheet.Row> rows, int y) {
        Quantity quantity = columns.quantity(y);
        boolean usual = Quantity.USUAL_Y.contains(quantity.key());
        // Beside names of curves, or alone, the header says what is measured. Otherwise it names the curve.
        boolean namesCurve = ys.size() > 1 || (curve.isEmpty() && !usual && quantity.isNamed());
        String own = columns.name(y).isEmpty() ? "column " + (y + 1) : columns.name(y);
        return new Trace(
                file,
                joined(Stream.of(curve, namesCurve ? own : "")),
                columns.quantity(x),
                ys.size() > 1 ? Quantity.UNNAMED : usual ? quantity : new Quantity("", quantity.name()),
                samples(rows, y),
                Trace.commonOffset(
                        rows.stream().mapToDouble(row -> value(row, Quantity.SNR) - value(row, Quantity.EBN0))),
                Map.of());
    }

    private List<Sample> samples(List<Sheet.Row> rows, int y) {
        String key = columns.quantity(y).key();
        Map<Double, Sheet.Row> seen = new HashMap<>();
        List<Sample> samples = new ArrayList<>();
        for (Sheet.Row row : rows) {
            Sample sample = Trace.sample(
                    numbers.read(row, x), numbers.read(row, y), value(row, key + "low"), value(row, key + "high"));
            if (Double.isNaN(sample.x()) || Double.isNaN(sample.y())) {
                continue;
            }
            Sheet.Row earlier = seen.put(sample.x(), row);
            // A distribution may fall straight down.
            if (earlier != null && !key.equals("ccdf") && !earlier.at(y).equals(row.at(y))) {
                throw row.fault(
                        "x is " + Words.quote(row.at(x)) + " here and in line " + earlier.line()
                                + ", within one curve.",
                        "Choose the column that names the curves with --curve, or another x with --x.");
            }
            samples.add(sample);
        }
        return samples;
    }

    private double value(Sheet.Row row, String key) {
        return columns.find(key).map(column -> numbers.read(row, column)).orElse(Double.NaN);
    }

    private String mention(int column) {
        return columns.name(column).isEmpty() ? "column " + (column + 1) : Words.quote(columns.name(column));
    }

    private static String joined(Stream<String> parts) {
        return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
    }
}
