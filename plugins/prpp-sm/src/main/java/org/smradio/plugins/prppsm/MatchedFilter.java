package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;

/**
 * The sufficient statistics of a group's y. If use i sends the sample u from the antenna whose channel is h, it adds
 * {@code gain·|u|² − 2·Re(u*·output)} to the cost (11), where gain = ‖h‖² and output = hᴴy. So no search depends on rx.
 */
final class MatchedFilter {
    /** {@code [use of the group][antenna]}. */
    final ComplexBatch outputs;
    /** At the offsets of {@link #outputs}. */
    final float[] gains;

    MatchedFilter(int size, int tx) {
        outputs = new ComplexBatch(size, tx);
        gains = new float[outputs.re().length];
    }

    void load(PerUseView cells, int firstUse) {
        for (int use = 0; use < outputs.count(); use++) {
            Matrices.multiplyAdjoint(cells.channel(), firstUse + use, cells.received(), firstUse + use, outputs, use);
            Matrices.columnEnergies(cells.channel(), firstUse + use, gains, outputs.offset(use));
        }
    }

    /** Multiplies every cost by {@code scales[lane]}. */
    void scale(float[] scales) {
        Rows.scaleLanes(outputs, 0, gains.length, scales, 0);
        for (int at = 0; at < gains.length; at++) {
            gains[at] *= scales[at & (LANES - 1)];
        }
    }

    /** What a sample adds to the cost; {@code at} is an offset of {@link #outputs} plus a lane. */
    double cost(int at, double re, double im) {
        return gains[at] * (re * re + im * im) - 2 * (re * outputs.re()[at] + im * outputs.im()[at]);
    }
}
