package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.Rows;
import org.smradio.dsp.random.Generators;

/**
 * The precoder matrix, with the entries e^{jθ}/√p. It has p rows and {@code width} columns for each use.
 *
 * @param width tx where the antenna chooses the column, and otherwise 1
 * @param entries P
 * @param adjoint Pᴴ
 */
record PhaseMatrix(int width, ComplexTable entries, ComplexTable adjoint) {
    /** Takes the phases row by row from SplitMix64. */
    static PhaseMatrix random(int size, int width, long seed) {
        int columns = size * width;
        ComplexTable entries = new ComplexTable(size, columns, (row, column) -> {
            long bits = Generators.splitMix64(seed, (long) row * columns + column);
            return Complex.polar(1 / Math.sqrt(size), 2 * Math.PI * ((bits >>> 11) * 0x1p-53));
        });
        return new PhaseMatrix(
                width,
                entries,
                new ComplexTable(columns, size, (i, k) -> entries.get(k, i).conjugate()));
    }

    /** p, the uses in a group. */
    int size() {
        return entries.rows();
    }

    /** The column that spreads a use's point, when its bits choose an antenna. */
    int column(int use, int antenna) {
        return width == 1 ? use : use * width + antenna;
    }

    /** Computes the lower triangle of P·Pᴴ. */
    ComplexTable rowGram() {
        return new ComplexTable(size(), size(), (i, k) -> {
            double re = 0;
            double im = 0;
            for (int j = 0; k <= i && j < entries.columns(); j++) {
                re += entries.re(i, j) * entries.re(k, j) + entries.im(i, j) * entries.im(k, j);
                im += entries.im(i, j) * entries.re(k, j) - entries.re(i, j) * entries.im(k, j);
            }
            return new Complex(re, im);
        });
    }

    /**
     * Computes u = P·A·x, the p samples that the labels of the group from {@code firstUse} on give the one RF chain.
     *
     * @param points output: A·x, {@code [column][1]}
     * @param samples output: u, {@code [use of the group][1]}
     */
    void spread(
            Constellation constellation, LabelBatch labels, int firstUse, ComplexBatch points, ComplexBatch samples) {
        ComplexTable table = constellation.points();
        int pointBits = constellation.bits();
        points.clear();
        for (int use = 0; use < size(); use++) {
            int turn = constellation.turn(firstUse + use);
            for (int lane = 0; lane < LANES; lane++) {
                int label = labels.labels()[(firstUse + use) * LANES + lane];
                int point = label & (table.columns() - 1);
                points.set(
                        column(use, label >>> pointBits) * LANES + lane, table.re(turn, point), table.im(turn, point));
            }
        }
        Rows.combine(entries, points, samples);
    }
}
