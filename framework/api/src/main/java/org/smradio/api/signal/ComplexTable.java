package org.smradio.api.signal;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.BadInputException;

/** An immutable complex matrix that all blocks share: spatial vectors, points, steering weights. */
public final class ComplexTable {
    private final int rows;
    private final int columns;
    private final float[] re;
    private final float[] im;

    /** Gives a table's entries. */
    @FunctionalInterface
    public interface Entries {
        Complex at(int row, int column);
    }

    /**
     * Computes every entry once.
     *
     * @throws BadInputException if it would exceed {@link Batches#MAX_BUFFER_BYTES}
     */
    public ComplexTable(int rows, int columns, Entries entries) {
        this.rows = rows;
        this.columns = columns;
        Batches.length(2 * Float.BYTES, rows, (columns + LANES - 1) / LANES);
        re = new float[rows * columns];
        im = new float[rows * columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                Complex entry = entries.at(row, column);
                re[row * columns + column] = (float) entry.re();
                im[row * columns + column] = (float) entry.im();
            }
        }
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public float re(int row, int column) {
        return re[row * columns + column];
    }

    public float im(int row, int column) {
        return im[row * columns + column];
    }

    /** Returns an entry as a new object, so it suits set-up code and not inner loops. */
    public Complex get(int row, int column) {
        return new Complex(re(row, column), im(row, column));
    }

    /** The sum of a row's squared magnitudes. */
    public double energy(int row) {
        double sum = 0;
        for (int column = 0; column < columns; column++) {
            sum += get(row, column).power();
        }
        return sum;
    }

    public ComplexTable conjugate() {
        return new ComplexTable(rows, columns, (row, column) -> get(row, column).conjugate());
    }
}
