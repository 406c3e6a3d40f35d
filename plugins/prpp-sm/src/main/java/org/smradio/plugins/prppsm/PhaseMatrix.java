package org.smradio.plugins.prppsm;

import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.random.Generators;

/**
 * The precoder matrix P, with the entries e^{jθ}/√p. It has p rows and {@link #width} columns for each use. Immutable.
 */
final class PhaseMatrix {
    private final int width;
    private final ComplexTable entries;
    private final ComplexTable adjoint;

    /**
     * Takes the phases row by row from SplitMix64.
     *
     * @param width tx where the antenna chooses the column, and otherwise 1
     */
    PhaseMatrix(int size, int width, long seed) {
        this.width = width;
        int columns = size * width;
        entries = new ComplexTable(size, columns, (row, column) -> {
            long bits = Generators.splitMix64(seed, (long) row * columns + column);
            return Complex.polar(1 / Math.sqrt(size), 2 * Math.PI * ((bits >>> 11) * 0x1p-53));
        });
        adjoint = new ComplexTable(
                columns, size, (column, row) -> entries.get(row, column).conjugate());
    }

    /** p, the uses in a group. */
    int size() {
        return entries.rows();
    }

    int width() {
        return width;
    }

    /** The column that spreads a use's point, when its bits choose an antenna. */
    int column(int use, int antenna) {
        return width == 1 ? use : use * width + antenna;
    }

    /** P. */
    ComplexTable entries() {
        return entries;
    }

    /** An entry of P·Pᴴ. */
    Complex rowProduct(int i, int k) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < entries.columns(); j++) {
            re += entries.re(i, j) * entries.re(k, j) + entries.im(i, j) * entries.im(k, j);
            im += entries.im(i, j) * entries.re(k, j) - entries.re(i, j) * entries.im(k, j);
        }
        return new Complex(re, im);
    }

    /** Pᴴ. */
    ComplexTable adjoint() {
        return adjoint;
    }
}
