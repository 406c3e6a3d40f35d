package org.smradio.host.simulation.engine;

import java.io.Serializable;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.simulation.Outcome;

/** The counts of a range of blocks. They are integers, so their sums do not depend on how the blocks were split. */
public sealed interface Tally extends Serializable
        permits ErrorTally, ExitTally, InformationTally, PaprTally, SpectrumTally {
    long blocks();

    default long blockErrors() {
        return 0;
    }

    /** This and a tally of the same class. */
    Tally plus(Tally later);

    Outcome outcome();

    /** Of no blocks. */
    static Tally empty(Measurement measurement) {
        if (measurement instanceof Measurement.Spectrum) {
            return SpectrumTally.EMPTY;
        }
        if (measurement instanceof Measurement.Information) {
            return InformationTally.EMPTY;
        }
        if (measurement instanceof Measurement.Exit) {
            return ExitTally.EMPTY;
        }
        return measurement instanceof Measurement.Papr ? PaprTally.EMPTY : ErrorTally.EMPTY;
    }
}
