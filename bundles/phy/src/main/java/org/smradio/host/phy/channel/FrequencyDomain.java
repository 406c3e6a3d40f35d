package org.smradio.host.phy.channel;

import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.dsp.Matrices;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.impairments.batch.BatchFrontEnd;
import org.smradio.host.phy.impairments.batch.ReceivedSamples;

/**
 * The shortcut for a waveform of tones: it multiplies each subcarrier by its gain, and adds any interference between subcarriers and symbols. It makes samples
 * afterwards only for the impairments of the receiver that need them.
 */
final class FrequencyDomain implements Propagation {
    private final CellWaveform waveform;
    private final BatchFrontEnd frontEnd;
    private final Fading fading;
    private final Optional<DopplerLeakage> leakage;
    private final Optional<SymbolInterference> interference;
    private final StageClock clock;
    private final Optional<ReceivedSamples> samples;

    FrequencyDomain(
            Modulator modulator,
            BatchFrontEnd frontEnd,
            Fading fading,
            Optional<DopplerLeakage> leakage,
            Optional<SymbolInterference> interference,
            StageClock clock) {
        waveform = (CellWaveform) modulator.waveform();
        this.frontEnd = frontEnd;
        this.fading = fading;
        this.leakage = leakage;
        this.interference = interference;
        this.clock = clock;
        samples = frontEnd.needsSamples()
                ? Optional.of(new ReceivedSamples(
                        waveform, modulator.samples(), modulator.antennas().rx()))
                : Optional.empty();
    }

    @Override
    public void apply(ComplexBatch vectors, Position position) {
        ComplexBatch cells = frontEnd.cells(waveform, vectors);
        clock.charge(StageClock.Step.WAVEFORM);
        ComplexBatch received = waveform.observation().received();
        Matrices.multiply(fading.response(), 0, cells, 0, received, 0, cells.count());
        if (leakage.isPresent()) {
            leakage.get().add(fading.gains(), cells, received);
        }
        if (interference.isPresent()) {
            interference.get().add(fading.gains(), cells, received);
        }
        clock.charge(StageClock.Step.CHANNEL);
        if (samples.isPresent()) {
            samples.get().synthesise(received);
            clock.charge(StageClock.Step.WAVEFORM);
            frontEnd.rotate(received(), position.block(0), position.batches());
        }
    }

    @Override
    public ComplexBatch received() {
        return samples.isPresent()
                ? samples.get().samples()
                : waveform.observation().received();
    }

    @Override
    public int lookBehind() {
        return interference.isPresent() ? 1 : 0;
    }
}
