package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.Rows;

/**
 * The entries of Pᴴ·G·P that a local search needs, where G holds the gains of the current antennas: for each column,
 * its product with the column that the same use has now. They change only when an antenna does, in O(p·tx).
 */
final class WeightedGram {
    private final PhaseMatrix phases;
    private final ComplexTable adjoint;
    private final float[] gains;
    private final SearchState solution;

    /** {@code [column][1]}. */
    final ComplexBatch values;

    private final ComplexBatch weighted;

    WeightedGram(PhaseMatrix phases, MatchedFilter filter, SearchState solution) {
        this.phases = phases;
        this.solution = solution;
        adjoint = phases.adjoint();
        gains = filter.gains;
        values = new ComplexBatch(adjoint.rows(), 1);
        weighted = new ComplexBatch(phases.size(), 1);
    }

    /** Computes all entries, for a new solution. */
    void load() {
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
            Rows.combine(adjoint, first, phases.width(), weighted, values, first);
        }
    }

    /** A use with one column has only its diagonal entry, and all entries of P have the power 1/p. */
    private void fillWithMeanGain(int lane) {
        double sum = 0;
        for (int use = 0; use < phases.size(); use++) {
            sum += gains[solution.channel(use, lane)];
        }
        for (int use = 0; use < phases.size(); use++) {
            values.set(use * LANES + lane, sum / phases.size(), 0);
        }
    }

    /** Computes G times the column that a use has now. */
    private void applyGains(int use, int lane) {
        int column = solution.column(use, lane);
        for (int row = 0; row < phases.size(); row++) {
            float gain = gains[solution.channel(row, lane)];
            weighted.re()[row * LANES + lane] = gain * adjoint.re(column, row);
            weighted.im()[row * LANES + lane] = -gain * adjoint.im(column, row);
        }
    }

    /** Follows a move after which the use {@code moved} no longer has the filter's channel {@code oldChannel}. */
    void antennaChanged(int lane, int moved, int oldChannel) {
        if (phases.width() == 1) {
            fillWithMeanGain(lane);
            return;
        }
        ComplexTable entries = phases.entries();
        float change = gains[solution.channel(moved, lane)] - gains[oldChannel];
        for (int use = 0; use < phases.size(); use++) {
            float re = change * entries.re(moved, solution.column(use, lane));
            float im = change * entries.im(moved, solution.column(use, lane));
            for (int column = use * phases.width(); column < (use + 1) * phases.width(); column++) {
                values.re()[column * LANES + lane] += entries.re(moved, column) * re + entries.im(moved, column) * im;
                values.im()[column * LANES + lane] += entries.re(moved, column) * im - entries.im(moved, column) * re;
            }
        }
        recompute(moved, lane);
    }

    private void recompute(int use, int lane) {
        applyGains(use, lane);
        for (int column = use * phases.width(); column < (use + 1) * phases.width(); column++) {
            float re = 0;
            float im = 0;
            for (int row = 0; row < phases.size(); row++) {
                int at = row * LANES + lane;
                re += adjoint.re(column, row) * weighted.re()[at] - adjoint.im(column, row) * weighted.im()[at];
                im += adjoint.re(column, row) * weighted.im()[at] + adjoint.im(column, row) * weighted.re()[at];
            }
            values.set(column * LANES + lane, re, im);
        }
    }
}
