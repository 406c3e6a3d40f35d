package org.smradio.host.reports.overlay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.files.TextFiles;
import org.smradio.files.TextTable;
import org.smradio.files.TextTable.Row;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.reports.InformationFigure;
import org.smradio.host.reports.figure.Sample;

/** Reads the curves of a table: in long form, in wide form, or in pairs of x and y. */
final class UserTable {
    private static final int MAX_MEGABYTES = 8;
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average|avg) ?:?");

    private final Path file;
    private final TextTable table;
    private final CellParser numbers;
    private final ColumnRoles columns;
    private final List<Integer> xs;
    private final List<Integer> ys;
    private final Set<String> notes = new LinkedHashSet<>();

    UserTable(Path file, PlotOptions choices) {
        this.file = file;
        table = TextTable.parse(
                file.toString(),
                TextFiles.read(file, file.toString(), MAX_MEGABYTES),
                cell -> CellParser.isNumber(cell) || cell.matches("(?i)[+-]?(nan|inf)|#N/A"));
        numbers = new CellParser(choices.decimal()
                .map(mark -> mark == PlotOptions.Decimal.COMMA ? ',' : '.')
                .orElseGet(() -> table.decimalMark(
                        CellParser::isNumber,
                        "Say which the decimal mark is, with --decimal comma or --decimal point.")));
        columns = new ColumnRoles(table, numbers, choices.curve());
        xs = columns.xs(choices.x());
        ys = columns.ys(choices.y(), xs);
        if (ys.isEmpty()) {
            throw table.header().fault("no column is left for y.", "Choose the columns with --x and --y.");
        }
        if (xs.size() > 1 && ys.get(0) < xs.get(0)) {
            throw table.header()
                    .fault(
                            "several columns are called " + table.header().quote(xs.get(0))
                                    + ", and a y stands before the first.",
                            "Put each x to the left of its y, or choose one pair with --x and --y by number.");
        }
        for (int column : Stream.concat(xs.stream(), ys.stream()).toList()) {
            if (columns.heading(column).hasUnclearScale()) {
                throw table.header()
                        .fault(
                                "the heading " + table.header().quote(column)
                                        + " scales its numbers in a way that is ambiguous.",
                                "Save the plain values, or head the column like \"BER (%)\" or \"log10(BER)\".");
            }
        }
    }

    /** Says which columns were taken, and which rows {@link #traces} left out. */
    List<String> notes() {
        List<Integer> unused = columns.filled().stream()
                .filter(i ->
                        !xs.contains(i) && !ys.contains(i) && !columns.labels().contains(i))
                .filter(i -> ys.stream()
                        .noneMatch(y -> bound(y, "low").equals(Optional.of(i))
                                || bound(y, "high").equals(Optional.of(i))))
                .toList();
        String taken = file + ": x is " + mention(xs) + "; y is " + mention(ys)
                + (columns.labels().isEmpty() ? "" : "; curves are named by " + mention(columns.labels()))
                + (unused.isEmpty() ? "." : ". Not drawn: " + mention(unused) + ".");
        return Stream.concat(Stream.of(taken), notes.stream()).toList();
    }

    boolean hasBler() {
        return columns.filled().stream()
                .anyMatch(i -> columns.heading(i).usualY().equals(Optional.of("bler")));
    }

    List<Trace> traces() {
        Map<String, List<Row>> curves = new LinkedHashMap<>();
        Map<Integer, String> names = new HashMap<>();
        for (Row row : table.rows()) {
            // A spreadsheet's merged cells name a curve only in its first row.
            columns.labels().stream().filter(i -> !row.at(i).isEmpty()).forEach(i -> names.put(i, row.at(i)));
            // results.csv guards text that looks like a formula with an apostrophe.
            String name = joined(columns.labels().stream()
                    .map(i -> names.getOrDefault(i, "").replaceFirst("^'(?=['\\t\\r]|\\s*[=+\\-@])", "")));
            curves.computeIfAbsent(name, first -> new ArrayList<>()).add(row);
        }
        List<Trace> traces = new ArrayList<>();
        curves.forEach((curve, points) -> {
            Row first = points.get(0);
            if (points.size() == 1
                    && (TOTAL.matcher(curve).matches() || first.cells().size() == 1)) {
                throw first.fault("this row holds a total or a remark, not a point.", "Remove it, or start it with #.");
            }
            ys.forEach(y -> traces.add(trace(curve, points, y)));
        });
        return traces;
    }

    private Trace trace(String curve, List<Row> points, int y) {
        int x = xs.stream().filter(one -> one < y).reduce(xs.get(0), Math::max);
        int start = xs.size() > 1 ? x : 0;
        List<Sample> samples = samples(points, x, y);
        return new Trace(
                file,
                joined(Stream.of(curve, nameOf(y, !curve.isEmpty()))),
                columns.heading(x).quantity(),
                measured(y),
                isDecoder(points.get(0), x, y) ? InformationFigure.swapAxes(samples) : samples,
                Trace.commonOffset(points.stream()
                        .mapToDouble(row -> value(row, columns.find(Quantity.SNR, start))
                                - value(row, columns.find(Quantity.EBN0, start)))),
                List.of());
    }

    /** Whether it is a decoder's row in the results.csv of an EXIT chart, whose axes are swapped in a figure. */
    private boolean isDecoder(Row row, int x, int y) {
        int component = table.header().cells().indexOf("component");
        return component >= 0
                && row.at(component).equals("decoder")
                && columns.heading(x).quantity().key().equals(Quantity.PRIOR)
                && columns.heading(y).quantity().key().equals(Quantity.EXTRINSIC);
    }

    /** A heading that is no usual quantity fits any axis, and titles it if there is no other. */
    private Quantity measured(int y) {
        Heading heading = columns.heading(y);
        if (heading.usualY().isPresent()
                && ys.stream().allMatch(other -> columns.heading(other).usualY().equals(heading.usualY()))) {
            return new Quantity(heading.usualY().get(), heading.quantity().name());
        }
        if (ys.size() > 1) {
            return Quantity.ofSeveral(
                    ys.stream().map(one -> columns.heading(one).quantity()).toList());
        }
        Quantity own = heading.quantity();
        return own.isInformation() || own.key().equals(Quantity.REQUIRED_EBN0) ? own : new Quantity("", own.name());
    }

    /** What the header adds to a curve's name. Where headings repeat, the line above it tells them apart. */
    private String nameOf(int y, boolean hasName) {
        Heading heading = columns.heading(y);
        boolean repeats = ys.stream()
                        .filter(other -> table.header().at(other).equals(heading.text()))
                        .count()
                > 1;
        String own = heading.quantity().isNamed() ? heading.quantity().name() : heading.text();
        if (repeats || heading.text().equals("Y")) {
            String group = IntStream.rangeClosed(0, y)
                    .mapToObj(table.caption()::at)
                    .filter(cell -> !cell.isEmpty())
                    .reduce("", (left, right) -> right);
            boolean alone =
                    ys.stream().allMatch(other -> table.header().at(other).equals(heading.text()));
            if (!group.isEmpty() && (ys.size() == 1 || table.caption().cells().size() > 1)) {
                return alone ? group : group + ", " + own;
            }
        }
        if (ys.size() > 1) {
            return repeats || own.isEmpty() ? "column " + (y + 1) : own;
        }
        return hasName
                        || !heading.quantity().isNamed()
                        || Quantity.USUAL_Y.contains(heading.quantity().key())
                ? ""
                : own;
    }

    private List<Sample> samples(List<Row> points, int x, int y) {
        Optional<Integer> low = bound(y, "low");
        Optional<Integer> high = bound(y, "high");
        Map<Double, Row> seen = new HashMap<>();
        List<Sample> samples = new ArrayList<>();
        for (Row row : points) {
            Sample sample = Trace.sample(
                    columns.heading(y).quantity(), value(row, x), value(row, y), value(row, low), value(row, high));
            if (Double.isNaN(sample.x()) || Double.isNaN(sample.y())) {
                // An empty y is how a wide table ends a curve early.
                if (!row.at(y).isEmpty() && notes.size() < 10) {
                    notes.add(file + ":" + row.line() + ": left out a point that has no "
                            + (Double.isNaN(sample.x()) ? "x." : "y."));
                }
                continue;
            }
            Row earlier = seen.put(sample.x(), row);
            // A distribution may fall straight down.
            if (earlier != null
                    && !measured(y).key().equals("ccdf")
                    && !earlier.at(y).equals(row.at(y))) {
                throw row.fault(
                        "x is " + row.quote(x) + " here and in line " + earlier.line() + ", within one curve.",
                        "Choose the column that names the curves with --curve, or another x with --x.");
            }
            samples.add(sample);
        }
        return samples;
    }

    private Optional<Integer> bound(int y, String end) {
        return columns.find(Words.fold(columns.heading(y).quantity().key()) + end, 0)
                .filter(i -> !ys.contains(i));
    }

    private double value(Row row, int column) {
        return numbers.read(row, column, columns.heading(column));
    }

    private double value(Row row, Optional<Integer> column) {
        return column.map(one -> value(row, one)).orElse(Double.NaN);
    }

    private String mention(List<Integer> some) {
        Row header = table.header();
        return Words.sentence(joined(some.stream()
                .map(i -> header.at(i).isEmpty()
                                || header.cells().indexOf(header.at(i))
                                        != header.cells().lastIndexOf(header.at(i))
                        ? "column " + (i + 1)
                        : header.quote(i))));
    }

    private static String joined(Stream<String> parts) {
        return parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
    }
}
