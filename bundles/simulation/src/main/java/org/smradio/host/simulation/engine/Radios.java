package org.smradio.host.simulation.engine;

import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Waveform;
import org.smradio.host.experiment.Chain;
import org.smradio.host.experiment.FrontEnd;
import org.smradio.host.experiment.FrontEndKeys;
import org.smradio.host.experiment.Transmitter;
import org.smradio.host.simulation.faults.ReceiveFaults;
import org.smradio.host.simulation.faults.TransmitFaults;

/** The faults of one thread's link, each empty where it is off. */
record Radios(FrontEnd frontEnd, Optional<TransmitFaults> transmit, Optional<ReceiveFaults> receive) {
    static Radios of(long seed, Chain chain, FrontEnd frontEnd) {
        if (frontEnd.isIdeal()) {
            return new Radios(frontEnd, Optional.empty(), Optional.empty());
        }
        Transmitter transmitter = chain.transmitter();
        Antennas antennas = chain.link().antennas();
        Source source = new Source(seed, transmitter, antennas);
        return new Radios(
                frontEnd,
                TransmitFaults.of(frontEnd, transmitter, antennas.tx(), source::vectors),
                ReceiveFaults.of(frontEnd, transmitter, antennas.rx()));
    }

    ComplexBatch cells(CellWaveform waveform, ComplexBatch vectors) {
        return transmit.isPresent() ? transmit.get().send(vectors) : waveform.toCells(vectors);
    }

    /** For a waveform that has no cells. */
    void modulate(Waveform waveform, ComplexBatch vectors, ComplexBatch samples) {
        if (transmit.isPresent()) {
            samples.copyFrom(transmit.get().send(vectors));
        } else {
            waveform.modulate(vectors, samples);
        }
    }

    /** Whether a fault acts on the received samples. */
    boolean needSamples() {
        return receive.isPresent() || frontEnd.hasAny(FrontEndKeys.CFO_HZ, FrontEndKeys.LINEWIDTH_HZ);
    }
}
