package org.smradio.plugins.baselines.codebook;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;

/**
 * A codebook's finite numbers as the file has them.
 *
 * @param name of the file, for messages
 * @param rows at least one, all of one width
 * @param named how the header says that the columns are arranged, if it does
 * @param countRemark whole sentences on anything that may have changed the count of rows, or empty
 */
record Table(String name, List<Row> rows, Optional<Columns> named, String countRemark) {
    static final int MAX_ROWS = 1 << 16;

    /** Real and imaginary parts for the most antennas that a link may have. */
    static final int MAX_COLUMNS = 128;

    /** How the columns give the antennas' values. */
    enum Columns {
        COMPLEX,
        PAIRS,
        HALVES
    }

    /**
     * One vector.
     *
     * @param line of a text file, from 1; 0 in an array
     */
    record Row(int line, List<Complex> values) {}

    static BadInputException tooLarge(String size) {
        return new BadInputException(
                "the table has " + size + ", and the limit is " + MAX_ROWS + " rows of " + MAX_COLUMNS + " columns.",
                "Save one row for each label and one column for each antenna. With rows: spatial, the modulation"
                        + " adds its bits to those of the rows.");
    }

    /** The vectors, {@code [label][use of the group·tx + antenna]}, scaled so that single precision holds them. */
    ComplexTable vectors(int tx, int group, Optional<Columns> given) {
        if (given.isPresent() && named.isPresent() && !given.equals(named) && width() > 2) {
            throw fault(
                    0,
                    "the header names the columns as " + word(named.get()) + ", but columns is " + word(given.get())
                            + ".",
                    "Remove the parameter columns, or correct the header.");
        }
        Columns columns = given.or(this::named).orElse(Columns.COMPLEX);
        checkWidth(tx, group, columns);
        int entries = group * tx;
        checkCount();
        double peak = rows.stream()
                .flatMap(row -> row.values().stream())
                .mapToDouble(value -> Math.max(Math.abs(value.re()), Math.abs(value.im())))
                .max()
                .orElseThrow();
        if (peak == 0) {
            throw new BadInputException("every value is zero.", "Save a table of different vectors.").at(name);
        }
        return new ComplexTable(rows.size(), entries, (label, antenna) -> {
            List<Complex> row = rows.get(label).values();
            Complex first = row.get(columns == Columns.PAIRS ? 2 * antenna : antenna);
            double im = switch (columns) {
                case COMPLEX -> first.im();
                case PAIRS -> row.get(2 * antenna + 1).re();
                case HALVES -> row.get(entries + antenna).re();
            };
            return new Complex(first.re() / peak, im / peak);
        });
    }

    private int width() {
        return rows.get(0).values().size();
    }

    private void checkWidth(int tx, int group, Columns columns) {
        OptionalInt complexRow = IntStream.range(0, rows.size())
                .filter(row -> rows.get(row).values().stream().anyMatch(value -> value.im() != 0))
                .findFirst();
        String has = "the table has " + width() + (width() == 1 ? " column" : " columns");
        int wanted = (columns == Columns.COMPLEX ? 1 : 2) * group * tx;
        if (group > 1 && width() != wanted) {
            throw fault(
                    0,
                    has + ", but a group of %d uses on %d antennas needs %d.".formatted(group, tx, wanted),
                    columns == Columns.COMPLEX && width() == 2 * wanted && complexRow.isEmpty()
                            ? "If they are real and imaginary parts, set columns to pairs or halves. If not, change group or tx."
                            : "Change group or tx, or save each row as the antennas of its first use, then of the next.");
        }
        if (columns != Columns.COMPLEX) {
            if (complexRow.isPresent()) {
                throw fault(
                        complexRow.getAsInt(),
                        "the columns are real and imaginary parts, but " + row(complexRow.getAsInt())
                                + " holds a complex number.",
                        "Write plain numbers there, or give each antenna one column and set columns to complex.");
            }
            if (width() != wanted) {
                throw fault(
                        0,
                        has + " of real and imaginary parts, but tx is " + tx + ".",
                        (width() % 2 == 0 ? "Set tx to " + width() / 2 + ", or save " : "Save ") + 2 * tx
                                + " columns.");
            }
        } else if (group == 1 && width() == 2 * tx && complexRow.isEmpty()) {
            throw fault(
                    0,
                    has + " of real numbers and tx is " + tx + ", so they may be real and imaginary parts, or "
                            + width() + " antennas.",
                    "Set the precoder's columns to pairs (re, im, re, im) or halves (re, re, im, im), or set tx to "
                            + width() + ". If a row covers two uses, set group to 2.");
        } else if (width() != wanted) {
            throw fault(
                    0,
                    has + ", but tx is " + tx + ".",
                    rows.size() == tx
                            ? "If each column is a vector, save the transpose. If not, set tx to " + width() + "."
                            : "Set tx to " + width() + ", or save one column for each antenna."
                                    + (width() % tx == 0
                                            ? " If a row covers several uses, set group to " + width() / tx + "."
                                            : ""));
        }
    }

    private void checkCount() {
        int count = rows.size();
        int below = Integer.highestOneBit(count);
        if (count != below) {
            throw new BadInputException(
                            "the table has " + count + " rows, but labels of whole bits need a power of two.",
                            ("Save " + below + " or " + 2 * below + " rows. " + countRemark).strip())
                    .at(name);
        }
    }

    private static String word(Columns columns) {
        return columns.name().toLowerCase(Locale.ROOT);
    }

    /** For messages: "row 2 (line 4)". Rows count from 0, as labels do. */
    String row(int index) {
        int line = rows.get(index).line();
        return "row " + index + (line == 0 ? "" : " (line " + line + ")");
    }

    BadInputException fault(int row, String problem, String fix) {
        int line = rows.get(row).line();
        return new BadInputException(problem, fix).at(line == 0 ? name : name + ":" + line);
    }
}
