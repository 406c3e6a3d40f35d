package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Matrices;

/**
 * The effective number of interferers of a slot: (Σe)²/Σe², where e is the energy of the block of HᴴH between two
 * slots.
 */
final class InterfererCount {
    private final int width;
    private final ComplexBatch energy = new ComplexBatch(1, 1);
    private final double[] sums = new double[LANES];
    private final double[] squares = new double[LANES];
    private int slots;

    InterfererCount(int width) {
        this.width = width;
    }

    /** Adds the part of HᴴH that ties some slots to each other. */
    void addOwn(ComplexBatch grams, int index) {
        slots += grams.rows() / width;
        for (int row = 0; row < grams.rows(); row += width) {
            for (int column = 0; column < row; column += width) {
                addBlock(grams, grams.offset(index, row, column), 2);
            }
        }
    }

    /** Adds a part that ties them to another use, and how often a use has such a neighbour on average. */
    void addLag(ComplexBatch grams, int index, double times) {
        for (int row = 0; row < grams.rows(); row += width) {
            for (int column = 0; column < grams.columns(); column += width) {
                addBlock(grams, grams.offset(index, row, column), times);
            }
        }
    }

    private void addBlock(ComplexBatch grams, int corner, double times) {
        for (int row = 0, at = corner; row < width; row++, at += grams.columns() * LANES) {
            Matrices.multiplyStrided(grams, at, 0, LANES, -1, grams, at, LANES, energy, 0, 0, 1, width, 1, row > 0);
        }
        for (int lane = 0; lane < LANES; lane++) {
            double own = energy.re()[lane];
            sums[lane] += times * own;
            squares[lane] += times * own * own;
        }
    }

    /** Writes each lane's count, which is at least 1, and starts anew. */
    void finish(float[] counts) {
        for (int lane = 0; lane < LANES; lane++) {
            double count = sums[lane] * sums[lane] / (squares[lane] * slots);
            counts[lane] = count > 1 ? (float) count : 1;
        }
        Arrays.fill(sums, 0);
        Arrays.fill(squares, 0);
        slots = 0;
    }
}
