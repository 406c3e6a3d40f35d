package org.smradio.plugins.prppsm;

import static org.smradio.api.signal.Batches.LANES;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.Rows;

/** Computes u = P·A·x, the p samples that a group's labels give the one RF chain. */
final class Spreader {
    private final PhaseMatrix phases;
    private final Constellation constellation;
    private final ComplexBatch points;

    Spreader(PhaseMatrix phases, Constellation constellation) {
        this.phases = phases;
        this.constellation = constellation;
        points = new ComplexBatch(phases.entries().columns(), 1);
    }

    /** Writes {@code [use of the group][1]} for the group that starts at {@code firstUse}. */
    void spread(LabelBatch labels, int firstUse, ComplexBatch samples) {
        ComplexTable table = constellation.points();
        int pointBits = constellation.bits();
        points.clear();
        for (int use = 0; use < phases.size(); use++) {
            int turn = constellation.turn(firstUse + use);
            for (int lane = 0; lane < LANES; lane++) {
                int label = labels.labels()[(firstUse + use) * LANES + lane];
                int point = label & (table.columns() - 1);
                int column = phases.column(use, label >>> pointBits);
                points.set(column * LANES + lane, table.re(turn, point), table.im(turn, point));
            }
        }
        Rows.combine(phases.entries(), points, samples);
    }
}
