package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.dsp.Rows;

/**
 * Applies one table to the run of values of each antenna pair, as {@link Rows#combine} does. A live link has the same
 * frame in every lane. The pairs then take the place of the lanes, which gives the same bits for a fraction of the work.
 */
final class Transform {
    private final ComplexTable weights;
    private final int pairs;
    private final ComplexBatch packedIn;
    private final ComplexBatch packedOut;

    Transform(ComplexTable weights, Antennas antennas) {
        this.weights = weights;
        pairs = antennas.rx() * antennas.tx();
        packedIn = new ComplexBatch(weights.columns(), (pairs - 1) / LANES + 1);
        packedOut = new ComplexBatch(weights.rows(), packedIn.rows());
    }

    /** Both are {@code [any][rx][tx]}. Writes from matrix {@code outIndex} on. */
    void apply(ComplexBatch in, ComplexBatch out, int outIndex) {
        if (pairs > 1 && packIfAlike(in.re(), packedIn.re()) && packIfAlike(in.im(), packedIn.im())) {
            Rows.combine(weights, packedIn, packedOut);
            unpack(packedOut.re(), out.re(), out.offset(outIndex));
            unpack(packedOut.im(), out.im(), out.offset(outIndex));
        } else {
            Rows.combine(weights, 0, weights.rows(), in, out, outIndex);
        }
    }

    private boolean packIfAlike(float[] values, float[] packed) {
        for (int row = 0, at = 0; row < packed.length; row += packedIn.stride()) {
            for (int pair = 0; pair < pairs; pair++, at += LANES) {
                if (!Arrays.equals(values, at, at + LANES - 1, values, at + 1, at + LANES)) {
                    return false;
                }
                packed[row + pair] = values[at];
            }
        }
        return true;
    }

    private void unpack(float[] packed, float[] values, int first) {
        for (int row = 0, at = first; row < packed.length; row += packedOut.stride()) {
            for (int pair = 0; pair < pairs; pair++, at += LANES) {
                float value = packed[row + pair];
                for (int lane = 0; lane < LANES; lane++) {
                    values[at + lane] = value;
                }
            }
        }
    }
}
