package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.Rows;

/**
 * The current pair {A, x} of a local search in each lane, with what follows from it. A move updates the samples in O(p),
 * and the Gram entries, if it changes an antenna, in O(p·tx).
 */
final class SearchState {
    private final PhaseMatrix phases;
    private final Constellation constellation;
    private final MatchedFilter filter;
    private final ComplexTable adjoint;
    private final int pointBits;

    /** {@code [use of the group][lane]}. */
    private final int[] labels;

    /** u, {@code [use of the group][1]}. */
    final ComplexBatch samples;

    /**
     * The entries of Pᴴ·G·P that a search needs, {@code [column][1]}, where G holds the gains of the current antennas:
     * each column's product with the column that the same use has now.
     */
    final ComplexBatch gram;

    private final ComplexBatch points;
    private final ComplexBatch weighted;
    private final double[] movedRe;
    private final double[] movedIm;
    private int firstUse;

    SearchState(PhaseMatrix phases, Constellation constellation, MatchedFilter filter) {
        this.phases = phases;
        this.constellation = constellation;
        this.filter = filter;
        adjoint = phases.adjoint();
        points = new ComplexBatch(adjoint.rows(), 1);
        gram = points.newLike();
        weighted = new ComplexBatch(phases.size(), 1);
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
        phases.spread(constellation, from, first, points, samples);
        loadGram();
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
            int oldChannel = channel(use, lane);
            labels[use * LANES + lane] = label;
            for (int row = 0; row < phases.size(); row++) {
                samples.set(row * LANES + lane, movedRe[row], movedIm[row]);
            }
            if (newChannel != oldChannel) {
                antennaChanged(lane, use, oldChannel);
            }
        }
        return better;
    }

    private void addColumn(int use, int label, double sign) {
        int column = phases.column(use, label >>> pointBits);
        int turn = constellation.turn(inBlock(use));
        double re = sign * constellation.points().re(turn, label & (constellation.size() - 1));
        double im = sign * constellation.points().im(turn, label & (constellation.size() - 1));
        for (int row = 0; row < phases.size(); row++) {
            movedRe[row] += adjoint.re(column, row) * re + adjoint.im(column, row) * im;
            movedIm[row] += adjoint.re(column, row) * im - adjoint.im(column, row) * re;
        }
    }

    /** Computes all of {@link #gram}, for a new solution. */
    private void loadGram() {
        if (phases.width() == 1) {
            for (int lane = 0; lane < LANES; lane++) {
                fillWithMeanGain(lane);
            }
            return;
        }
        for (int use = 0; use < phases.size(); use++) {
            for (int lane = 0; lane < LANES; lane++) {
                applyGains(use, lane);
            }
            int first = phases.column(use, 0);
            Rows.combine(adjoint, first, phases.width(), weighted, gram, first);
        }
    }

    /** A use with one column has only its diagonal entry, and all entries of P have the power 1/p. */
    private void fillWithMeanGain(int lane) {
        double sum = 0;
        for (int use = 0; use < phases.size(); use++) {
            sum += filter.gains[channel(use, lane)];
        }
        for (int use = 0; use < phases.size(); use++) {
            gram.set(use * LANES + lane, sum / phases.size(), 0);
        }
    }

    /** Computes G times the column that a use has now. */
    private void applyGains(int use, int lane) {
        int column = column(use, lane);
        for (int row = 0; row < phases.size(); row++) {
            float gain = filter.gains[channel(row, lane)];
            weighted.re()[row * LANES + lane] = gain * adjoint.re(column, row);
            weighted.im()[row * LANES + lane] = -gain * adjoint.im(column, row);
        }
    }

    /** Follows a move after which the use {@code moved} no longer has the filter's channel {@code oldChannel}. */
    private void antennaChanged(int lane, int moved, int oldChannel) {
        if (phases.width() == 1) {
            fillWithMeanGain(lane);
            return;
        }
        ComplexTable entries = phases.entries();
        float change = filter.gains[channel(moved, lane)] - filter.gains[oldChannel];
        for (int use = 0; use < phases.size(); use++) {
            float re = change * entries.re(moved, column(use, lane));
            float im = change * entries.im(moved, column(use, lane));
            for (int column = use * phases.width(); column < (use + 1) * phases.width(); column++) {
                gram.re()[column * LANES + lane] += entries.re(moved, column) * re + entries.im(moved, column) * im;
                gram.im()[column * LANES + lane] += entries.re(moved, column) * im - entries.im(moved, column) * re;
            }
        }
        recomputeGram(moved, lane);
    }

    private void recomputeGram(int use, int lane) {
        applyGains(use, lane);
        for (int column = use * phases.width(); column < (use + 1) * phases.width(); column++) {
            float re = 0;
            float im = 0;
            for (int row = 0; row < phases.size(); row++) {
                int at = row * LANES + lane;
                re += adjoint.re(column, row) * weighted.re()[at] - adjoint.im(column, row) * weighted.im()[at];
                im += adjoint.re(column, row) * weighted.im()[at] + adjoint.im(column, row) * weighted.re()[at];
            }
            gram.set(column * LANES + lane, re, im);
        }
    }
}
