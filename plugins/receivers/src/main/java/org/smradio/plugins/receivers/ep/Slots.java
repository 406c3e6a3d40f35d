package org.smradio.plugins.receivers.ep;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CirculantView;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;

/**
 * How expectation propagation groups a link's slots. A slot is one stream in one use, and the slots of a group share a
 * covariance. Where a DFT spreads the uses, a group is a whole stream; otherwise it is one slot. Either way, group g
 * starts with slot g.
 *
 * @param perGroup slots in a group; they are {@code streams} apart
 */
record Slots(int uses, int streams, int width, int perGroup) {
    static Slots of(Link link) {
        int perGroup = link.observation() instanceof CirculantView ? link.uses() : 1;
        return new Slots(link.uses(), link.alphabet().streams(), link.alphabet().width(), perGroup);
    }

    int groups() {
        return uses * streams / perGroup;
    }

    int antennas() {
        return streams * width;
    }

    /** {@code [use][tx]}. */
    ComplexBatch newVectors() {
        return new ComplexBatch(uses, antennas());
    }

    /** {@code [count][width][width]}. */
    ComplexBatch newMatrices(int count) {
        return new ComplexBatch(count, width, width);
    }

    /** out += scale·M·x in every slot of a group, where M is matrix 0 of its batch. */
    void multiplyAdd(int group, ComplexBatch matrix, ComplexBatch x, float scale, ComplexBatch out) {
        int first = group * width * LANES;
        if (perGroup == 1) {
            Matrices.multiplyStrided(
                    matrix, 0, width * LANES, LANES, 1, x, first, LANES, out, first, LANES, width, width, scale, true);
            return;
        }
        int step = x.stride();
        for (int row = 0; row < width; row++) {
            int from = matrix.offset(0, row);
            int to = first + row * LANES;
            Matrices.multiplyStrided(
                    x, first, step, LANES, 1, matrix, from, LANES, out, to, step, perGroup, width, scale, true);
        }
    }

    /** Multiplies every slot of a group by {@code gains[lane]}. */
    void scale(int group, ComplexBatch x, float[] gains) {
        for (int i = 0; i < perGroup; i++) {
            Rows.scaleLanes(x, group * width * LANES + i * x.stride(), width * LANES, gains, 0);
        }
    }

    /** out += Σ aᵢ*·bᵢ, over {@code length} consecutive entries of each. */
    static void addInnerProduct(
            ComplexBatch a, int aAt, ComplexBatch b, int bAt, int length, ComplexBatch out, int outAt) {
        Matrices.multiplyStrided(a, aAt, 0, LANES, -1, b, bAt, LANES, out, outAt, 0, 1, length, 1, true);
    }
}
