package org.smradio.dsp.linalg;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;

/** A complex table whose rows are real, each but for a factor of magnitude 1. */
record RealRows(ComplexTable table, List<Complex> factors) {
    /** A few roundings of a row, relative to its energy. */
    static final double ROUNDING = 1e-13;

    static Optional<RealRows> of(ComplexTable table) {
        RealRows rows = new RealRows(
                table,
                IntStream.range(0, table.rows())
                        .mapToObj(row -> factor(table, row))
                        .toList());
        boolean real = IntStream.range(0, table.rows())
                .allMatch(row -> IntStream.range(0, table.columns())
                                .mapToDouble(k -> Math.pow(rows.turned(row, k).im(), 2))
                                .sum()
                        <= ROUNDING * table.energy(row));
        return real ? Optional.of(rows) : Optional.empty();
    }

    /** Squaring removes the signs. */
    private static Complex factor(ComplexTable table, int row) {
        Complex squares = IntStream.range(0, table.columns())
                .mapToObj(k -> table.get(row, k).times(table.get(row, k)))
                .reduce(Complex.ZERO, Complex::plus);
        return Complex.polar(1, StrictMath.atan2(squares.im(), squares.re()) / 2);
    }

    /** An entry without its row's factor. */
    float get(int row, int column) {
        return (float) turned(row, column).re();
    }

    private Complex turned(int row, int column) {
        return table.get(row, column).times(factors.get(row).conjugate());
    }
}
