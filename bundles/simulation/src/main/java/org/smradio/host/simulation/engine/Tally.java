package org.smradio.host.simulation.engine;

import java.io.Serializable;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.simulation.Outcome;

/** What a run of blocks gave. It holds only whole numbers, so sums do not depend on how the blocks were split. */
public sealed interface Tally extends Serializable permits ErrorTally, PeakTally, SpectrumTally {
    long blocks();

    long blockErrors();

    /** This and a tally of the same class. */
    Tally plus(Tally later);

    Outcome outcome();

    /** Of no blocks. */
    static Tally empty(Measurement measurement) {
        if (measurement instanceof Measurement.Spectrum) {
            return SpectrumTally.EMPTY;
        }
        return measurement instanceof Measurement.Papr ? PeakTally.EMPTY : ErrorTally.EMPTY;
    }
}
