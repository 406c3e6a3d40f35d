package org.smradio.host.simulation.engine;

import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.host.experiment.Chain;
import org.smradio.host.simulation.faults.Oscillator;
import org.smradio.host.simulation.faults.ReceivedSamples;

/** Takes the shortcut through the channel, and then makes the samples after all, for the receiver's faults. */
final class SampledCellAir implements Air {
    private final CellAir cells;
    private final ReceivedSamples received;
    private final Optional<Oscillator> oscillator;

    SampledCellAir(CellAir cells, Chain chain) {
        this.cells = cells;
        int samples = chain.transmitter().samples();
        received = new ReceivedSamples(
                cells.waveform(), samples, chain.link().antennas().rx());
        oscillator = Oscillator.of(cells.radios().frontEnd(), chain.transmitter(), samples);
    }

    @Override
    public void carry(ComplexBatch vectors, Position position, float noiseVariance) {
        ComplexBatch samples = received.of(cells.passChannel(vectors, position));
        cells.clock().charge(StageClock.Step.WAVEFORM);
        cells.reception().turn(oscillator, samples, position);
        cells.reception().apply(samples, position, noiseVariance);
        cells.waveform().demodulate(samples);
        cells.clock().charge(StageClock.Step.WAVEFORM);
    }

    @Override
    public int lookBehind() {
        return 0;
    }
}
