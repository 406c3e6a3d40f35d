package org.smradio.plugins.prppsm;

import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;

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
            long bits = splitMix64(seed, (long) row * columns + column);
            return Complex.polar(1 / Math.sqrt(size), 2 * Math.PI * ((bits >>> 11) * 0x1p-53));
        });
        adjoint = new ComplexTable(
                columns, size, (column, row) -> entries.get(row, column).conjugate());
    }

    /** The output with the given index, from 0. The JDK does not promise that its own generator stays this one. */
    private static long splitMix64(long seed, long index) {
        long x = seed + (index + 1) * 0x9E3779B97F4A7C15L;
        x = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
        x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
        return x ^ (x >>> 31);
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

    /** Pᴴ. */
    ComplexTable adjoint() {
        return adjoint;
    }
}
