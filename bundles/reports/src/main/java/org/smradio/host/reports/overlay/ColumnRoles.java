package org.smradio.host.reports.overlay;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.files.TextTable;
import org.smradio.files.TextTable.Row;
import org.smradio.host.experiment.document.Words;

/** Decides which columns of a table name the curves, and which hold x and y. They count from 0 here. */
final class ColumnRoles {
    private static final Pattern NAMES_CURVES = Pattern.compile("curve|label|name|series|scheme|legend");
    private static final Pattern REMARK = Pattern.compile("(note|comment|remark)s?|status");
    private static final Pattern INDEX = Pattern.compile("|index|unnamed0|row");

    private final Row header;
    private final List<Row> rows;
    private final CellParser numbers;
    private final List<Heading> headings;
    private final List<Integer> all;
    private final List<Integer> filled;
    private final List<Integer> labels;
    private final List<Integer> numeric;

    ColumnRoles(TextTable table, CellParser numbers, Optional<String> curve) {
        this.header = table.header();
        this.rows = table.rows();
        this.numbers = numbers;
        all = IntStream.range(0, table.width()).boxed().toList();
        headings = all.stream().map(i -> Heading.of(header.at(i))).toList();
        filled = where(all, i -> !cells(i).allMatch(CellParser::isMissing));
        List<Integer> named =
                where(filled, i -> is(NAMES_CURVES, i) || (header.at(i).equals("theory") && isText(i)));
        labels = curve.map(typed -> List.of(chosen(typed, "--curve")))
                .orElseGet(() -> named.isEmpty() ? where(filled, this::holdsNames) : named);
        numeric = where(filled, i -> !labels.contains(i) && !isText(i));
    }

    Heading heading(int column) {
        return headings.get(column);
    }

    /** Those whose cells together name a row's curve. */
    List<Integer> labels() {
        return labels;
    }

    List<Integer> filled() {
        return filled;
    }

    /** The first column of numbers from {@code start} on that holds this quantity. */
    Optional<Integer> find(String key, int start) {
        return where(numeric, i -> i >= start && key(i).equals(key)).stream().findFirst();
    }

    /** One column, or one for each curve where its heading repeats, as in X,Y,X,Y. */
    List<Integer> xs(Optional<String> typed) {
        int x = typed.filter(this::applies).map(one -> chosen(one, "--x")).orElseGet(this::usualX);
        return header.at(x).isEmpty() || typed.orElse("").matches("\\d+")
                ? List.of(x)
                : where(all, i -> i >= x && header.at(i).equalsIgnoreCase(header.at(x)));
    }

    private int usualX() {
        if (numeric.size() < 2) {
            throw rows.get(0)
                    .fault(
                            "the table has no two columns of numbers.",
                            "Give x and y a column each, or choose them with --x and --y.");
        }
        // The results.csv of a sweep ends with the swept key, which may move Eb/N0 too.
        int last = numeric.get(numeric.size() - 1);
        boolean swept = header.at(0).equals("curve") && header.at(last).matches("[a-z_]+\\.[a-z_]+|tx|rx|seed|turbo");
        if (swept && varies(last)) {
            return last;
        }
        List<Integer> free = where(
                numeric, i -> heading(i).usualY().isEmpty() && !header.at(i).equalsIgnoreCase("y"));
        return Quantity.USUAL_X.stream()
                .flatMap(key -> find(key, 0).stream())
                .filter(i -> varies(i) || (!swept && !varies(numeric.get(0))))
                .findFirst()
                .orElseGet(() -> swept ? last : free.isEmpty() ? numeric.get(0) : firstUnlessIndex(free));
    }

    /** pandas and R put row numbers first, under no name. But an index without a name may also be x. */
    private int firstUnlessIndex(List<Integer> free) {
        int first = free.get(0);
        if (free.size() < 2 || numeric.size() < 3 || header.cells().isEmpty() || !isIndex(first)) {
            return first;
        }
        int second = free.get(1);
        boolean namesY = free.size() < numeric.size();
        if (header.at(second).matches("[0xX]")
                || (namesY && !holdsRates(second) && !heading(second).isCountOrTime())) {
            return second;
        }
        String start = rows.get(0).at(first);
        if (start.matches("[01]")
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).at(first).equals("" + (i + Integer.parseInt(start))))) {
            throw header.fault(
                    "column " + (first + 1) + " numbers the rows, so it could be either x or an index.",
                    "Choose with --x " + (first + 1) + " or --x " + (second + 1) + ", or name that column.");
        }
        return first;
    }

    /** The columns of the first usual quantity that is there, or else all but counts and times beside error rates. */
    List<Integer> ys(List<String> typed, List<Integer> xs) {
        List<Integer> chosen = typed.stream()
                .filter(this::applies)
                .flatMap(one -> matching(one, "--y").stream())
                .toList();
        if (!chosen.isEmpty()) {
            return chosen;
        }
        List<Integer> rest = where(
                numeric, i -> !xs.contains(i) && !Quantity.USUAL_X.contains(key(i)) && !(i < xs.get(0) && isIndex(i)));
        boolean hasRates =
                rest.stream().anyMatch(i -> holdsRates(i) && !heading(i).isCountOrTime());
        return Quantity.USUAL_Y.stream()
                .map(key -> where(rest, i -> heading(i).usualY().equals(Optional.of(key))))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseGet(() -> where(rest, i -> !hasRates || !isCountOrTime(i)));
    }

    /** A curve may be called "100 frames" or "time domain", so the values count too. */
    private boolean isCountOrTime(int column) {
        return holdsRates(column)
                ? heading(column).isCountOrTime()
                        && key(column).matches("(run|cpu|sim|elapsed)?(time|seconds|duration|elapsed)(s|sec|ms|min)?")
                : heading(column).isCountOrTime() || values(column).allMatch(value -> value == Math.rint(value));
    }

    private boolean holdsRates(int column) {
        return values(column).allMatch(value -> value >= 0 && value <= 1);
    }

    /** Text with gaps, times, and text that differs in every row are remarks, unless they come first. */
    private boolean holdsNames(int column) {
        return isText(column)
                && !is(REMARK, column)
                && !heading(column).isCountOrTime()
                && !cells(column).allMatch(cell -> cell.matches("(\\d+[h:]\\d\\d|\\d+([-/.])\\d+\\2\\d).*"))
                && (column == filled.get(0)
                        || (cells(column).noneMatch(String::isEmpty)
                                && cells(column).distinct().count() < rows.size()));
    }

    /** Whether most cells are text. One word among numbers is an error, which is reported when it is read. */
    private boolean isText(int column) {
        long present = cells(column).filter(cell -> !CellParser.isMissing(cell)).count();
        return 2 * cells(column).filter(CellParser::isNumber).count() < present
                && !Quantity.USUAL_X.contains(key(column))
                && !Quantity.USUAL_Y.contains(key(column));
    }

    private boolean isIndex(int column) {
        return column == filled.get(0) && is(INDEX, column) && cells(column).allMatch(cell -> cell.matches("\\d+"));
    }

    /** Whether the column has several values within one curve. */
    private boolean varies(int column) {
        return distinct(Stream.concat(labels.stream(), Stream.of(column)).toList()) > distinct(labels);
    }

    private long distinct(List<Integer> columns) {
        return rows.stream()
                .map(row -> columns.stream().map(row::at).toList())
                .distinct()
                .count();
    }

    /** A name may be meant for another source of the figure, if this table has no header. */
    private boolean applies(String typed) {
        return !header.cells().isEmpty() || typed.matches("\\d+");
    }

    private int chosen(String typed, String option) {
        return matching(typed, option).get(0);
    }

    /** By heading, or else by number, or else by quantity. */
    private List<Integer> matching(String typed, String option) {
        Quantity wanted = Heading.of(typed).quantity();

        return Stream.of(
                        where(all, i -> header.at(i).equalsIgnoreCase(typed)),
                        where(all, i -> typed.equals("" + (i + 1))),
                        where(all, i -> wanted.isNamed() && key(i).equals(wanted.key())),
                        where(all, i -> heading(i).usualY().equals(Optional.of(wanted.key()))))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElseThrow(() -> header.fault(
                        "there is no column " + Words.quote(typed) + " for " + option + ".",
                        "Give a number from 1 to " + headings.size()
                                + (header.cells().isEmpty()
                                        ? ""
                                        : ", or one of " + Words.printable(String.join(", ", header.cells()), 400))
                                + "."));
    }

    private String key(int column) {
        return heading(column).quantity().key();
    }

    private boolean is(Pattern name, int column) {
        return name.matcher(Words.fold(header.at(column))).matches();
    }

    private Stream<String> cells(int column) {
        return rows.stream().map(row -> row.at(column));
    }

    private Stream<Double> values(int column) {
        return rows.stream()
                .filter(row -> CellParser.isNumber(row.at(column)))
                .map(row -> numbers.read(row, column, heading(column)));
    }

    private static List<Integer> where(List<Integer> columns, Predicate<Integer> wanted) {
        return columns.stream().filter(wanted).toList();
    }
}
