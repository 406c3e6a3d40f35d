package org.smradio.host.reports.overlay;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.host.experiment.document.Words;

/** Decides which columns of a table name the curves, and which hold x and y. They count from 0 here. */
final class Columns {
    private static final Pattern NAMES_CURVES = Pattern.compile("curve|label|name|series|scheme|legend");
    private static final Pattern INDEX = Pattern.compile("|index|unnamed0|row");

    private final Sheet sheet;
    private final List<Integer> labels;
    private final List<Integer> numeric;

    Columns(Sheet sheet, Optional<String> curve) {
        this.sheet = sheet;
        List<Integer> filled = IntStream.range(0, sheet.width())
                .filter(column -> sheet.rows().stream()
                        .map(row -> row.at(column))
                        .anyMatch(cell -> Numbers.isNumber(cell) || Numbers.isText(cell)))
                .boxed()
                .toList();
        List<Integer> data = filled.stream()
                .filter(column -> filled.size() < 3 || !isIndex(column))
                .toList();
        labels = curve.map(typed -> List.of(chosen(typed, "--curve"))).orElseGet(() -> labelsAmong(data));
        numeric = data.stream()
                .filter(column -> !labels.contains(column) && !isText(column))
                .toList();
    }

    /** Those whose cells together name a row's curve. */
    List<Integer> labels() {
        return labels;
    }

    int x(Optional<String> typed) {
        if (typed.isPresent()) {
            return sheet.hasHeader() || typed.get().matches("\\d+") ? chosen(typed.get(), "--x") : x(Optional.empty());
        }
        if (numeric.size() < 2) {
            throw sheet.rows()
                    .get(0)
                    .fault(
                            "the table has no two columns of numbers.",
                            "Give x and y a column each, or choose them with --x and --y.");
        }
        // The results.csv of a sweep has one noise level, and ends with the swept key.
        int last = numeric.get(numeric.size() - 1);
        boolean swept = name(0).equals("curve") && name(last).matches("[a-z_]+\\.[a-z_]+|tx|rx|seed");
        // Sweeping the bits of a use moves Eb/N0 too.
        if (swept && variesWithinACurve(last)) {
            return last;
        }
        return Quantity.USUAL_X.stream()
                .flatMap(key -> find(key).stream())
                .filter(column -> variesWithinACurve(column) || (!swept && !variesWithinACurve(numeric.get(0))))
                .findFirst()
                .orElse(swept ? last : numeric.get(0));
    }

    /** A column with a usual name stands alone; otherwise each is a curve. */
    List<Integer> ys(List<String> typed, int x) {
        List<Integer> chosen = typed.stream()
                .filter(one -> sheet.hasHeader() || one.matches("\\d+"))
                .map(one -> chosen(one, "--y"))
                .toList();
        if (!chosen.isEmpty()) {
            return chosen;
        }
        List<Integer> rest = numeric.stream()
                .filter(column -> column != x
                        && !Quantity.USUAL_X.contains(quantity(column).key()))
                .toList();
        return Quantity.USUAL_Y.stream()
                .map(key -> rest.stream()
                        .filter(column -> quantity(column).key().equals(key))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(rest);
    }

    /** The names of the columns of numbers, apart from these. */
    List<String> unused(List<Integer> used) {
        return numeric.stream()
                .filter(column -> !used.contains(column))
                .map(this::name)
                .toList();
    }

    Optional<Integer> find(String key) {
        return numeric.stream()
                .filter(column -> quantity(column).key().equals(key))
                .findFirst();
    }

    String name(int column) {
        return sheet.header().at(column);
    }

    Quantity quantity(int column) {
        return Quantity.of(name(column));
    }

    private List<Integer> labelsAmong(List<Integer> columns) {
        List<Integer> named = columns.stream()
                .filter(column -> NAMES_CURVES.matcher(Words.fold(name(column))).matches())
                .toList();
        // Text with gaps is a remark, not a name.
        return columns.stream()
                .filter(column -> named.isEmpty()
                        ? isText(column)
                                && sheet.rows().stream()
                                        .noneMatch(row -> row.at(column).isEmpty())
                        : named.contains(column) || (name(column).equals("theory") && isText(column)))
                .toList();
    }

    private boolean variesWithinACurve(int column) {
        return distinct(Stream.concat(labels.stream(), Stream.of(column)).toList()) > distinct(labels);
    }

    private long distinct(List<Integer> columns) {
        return sheet.rows().stream()
                .map(row -> columns.stream().map(row::at).toList())
                .distinct()
                .count();
    }

    /** Mostly so. One word among numbers is a fault, to be reported when it is read. */
    private boolean isText(int column) {
        return sheet.rows().stream()
                        .filter(row -> Numbers.isText(row.at(column)))
                        .count()
                > sheet.rows().stream()
                        .filter(row -> Numbers.isNumber(row.at(column)))
                        .count();
    }

    /** The row numbers that pandas and R put first. Other numbers under no name are x, as in a pivot table. */
    private boolean isIndex(int column) {
        if (column != 0
                || !sheet.hasHeader()
                || !INDEX.matcher(Words.fold(name(0))).matches()
                || !sheet.rows().stream().allMatch(row -> row.at(0).matches("\\d+"))) {
            return false;
        }
        boolean namesX = IntStream.range(1, sheet.width())
                .anyMatch(other -> Quantity.USUAL_X.contains(quantity(other).key())
                        || NAMES_CURVES.matcher(Words.fold(name(other))).matches());
        return namesX
                || IntStream.range(0, sheet.rows().size())
                        .allMatch(i -> sheet.rows().get(i).at(0).equals(Integer.toString(i)));
    }

    private int chosen(String typed, String option) {
        Quantity wanted = Quantity.of(typed);
        return IntStream.concat(
                        IntStream.range(0, sheet.width())
                                .filter(column -> name(column).equalsIgnoreCase(typed)),
                        IntStream.range(0, sheet.width())
                                .filter(column -> typed.equals(Integer.toString(column + 1))
                                        || (wanted.isNamed()
                                                && quantity(column).key().equals(wanted.key()))))
                .findFirst()
                .orElseThrow(() -> sheet.header()
                        .fault(
                                "there is no column " + Words.quote(typed) + " for " + option + ".",
                                "Give a number from 1 to " + sheet.width()
                                        + (sheet.hasHeader()
                                                ? ", or one of "
                                                        + Words.printable(
                                                                String.join(
                                                                        ", ",
                                                                        sheet.header()
                                                                                .cells()),
                                                                400)
                                                : "")
                                        + "."));
    }
}
