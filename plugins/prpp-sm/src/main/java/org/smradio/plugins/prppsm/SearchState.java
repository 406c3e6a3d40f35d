package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;

/** The current pair {A, x} of a local search in each lane, with its samples u = P·A·x. A move updates them in O(p). */
final class SearchState {
    private final PhaseMatrix phases;
    private final Constellation constellation;
    private final MatchedFilter filter;
    private final Spreader spreader;
    private final int pointBits;

    /** {@code [use of the group][lane]}. */
    private final int[] labels;

    /** u, {@code [use of the group][1]}. */
    final ComplexBatch samples;

    private final double[] movedRe;
    private final double[] movedIm;
    private int firstUse;

    SearchState(PhaseMatrix phases, Constellation constellation, MatchedFilter filter) {
        this.phases = phases;
        this.constellation = constellation;
        this.filter = filter;
        spreader = new Spreader(phases, constellation);
        pointBits = constellation.bits();
        labels = new int[phases.size() * LANES];
        samples = new ComplexBatch(phases.size(), 1);
        movedRe = new double[phases.size()];
        movedIm = new double[phases.size()];
    }

    /** Takes the group that starts at the use {@code first}. */
    void load(LabelBatch from, int first) {
        firstUse = first;
        System.arraycopy(from.labels(), first * LANES, labels, 0, labels.length);
        spreader.spread(from, first, samples);
    }

    void store(LabelBatch to) {
        System.arraycopy(labels, 0, to.labels(), firstUse * LANES, labels.length);
    }

    /** The index in its block of a use of the group. */
    int inBlock(int use) {
        return firstUse + use;
    }

    int antenna(int use, int lane) {
        return labels[use * LANES + lane] >>> pointBits;
    }

    int point(int use, int lane) {
        return labels[use * LANES + lane] & (constellation.size() - 1);
    }

    /** The column of P that spreads a use's point. */
    int column(int use, int lane) {
        return phases.column(use, antenna(use, lane));
    }

    /** Where the filter has the channel of a use's antenna. */
    int channel(int use, int lane) {
        return filter.outputs.offset(use, antenna(use, lane)) + lane;
    }

    /** Gives one use a new label if that lowers the cost (line 5 of Algorithm 1), and returns whether it did. */
    boolean moveIfBetter(int lane, int use, int label) {
        if (label == labels[use * LANES + lane]) {
            return false;
        }
        Arrays.fill(movedRe, 0);
        Arrays.fill(movedIm, 0);
        addColumn(use, label, 1);
        addColumn(use, labels[use * LANES + lane], -1);
        int newChannel = filter.outputs.offset(use, label >>> pointBits) + lane;
        double change = 0;
        for (int row = 0; row < phases.size(); row++) {
            float re = samples.re()[row * LANES + lane];
            float im = samples.im()[row * LANES + lane];
            movedRe[row] += re;
            movedIm[row] += im;
            int channel = channel(row, lane);
            change += filter.cost(row == use ? newChannel : channel, movedRe[row], movedIm[row])
                    - filter.cost(channel, re, im);
        }
        boolean better = change < 0;
        if (better) {
            labels[use * LANES + lane] = label;
            for (int row = 0; row < phases.size(); row++) {
                samples.set(row * LANES + lane, movedRe[row], movedIm[row]);
            }
        }
        return better;
    }

    private void addColumn(int use, int label, double sign) {
        ComplexTable adjoint = phases.adjoint();
        int column = phases.column(use, label >>> pointBits);
        int turn = constellation.turn(inBlock(use));
        double re = sign * constellation.points().re(turn, label & (constellation.size() - 1));
        double im = sign * constellation.points().im(turn, label & (constellation.size() - 1));
        for (int row = 0; row < phases.size(); row++) {
            movedRe[row] += adjoint.re(column, row) * re + adjoint.im(column, row) * im;
            movedIm[row] += adjoint.re(column, row) * im - adjoint.im(column, row) * re;
        }
    }
}
