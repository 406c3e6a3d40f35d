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
 * The shortcut for delays inside the cyclic prefix: it multiplies each subcarrier by its gain. It makes samples
 * afterwards only for the impairments of the receiver that need them.
 */
final class FrequencyDomain implements Propagation {
    private final CellWaveform waveform;
    private final BatchFrontEnd frontEnd;
    private final Fading fading;
    private final Optional<DopplerLeakage> leakage;
    private final StageClock clock;
    private final Optional<ReceivedSamples> samples;

    FrequencyDomain(
            Modulator modulator,
            BatchFrontEnd frontEnd,
            Fading fading,
            Optional<DopplerLeakage> leakage,
            StageClock clock) {
        waveform = (CellWaveform) modulator.waveform();
        this.frontEnd = frontEnd;
        this.fading = fading;
        this.leakage = leakage;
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
        if (leakage.isPresent()) {
            leakage.get().apply(fading.gains(), cells, received);
        } else {
            ComplexBatch response = fading.response();
            for (int cell = 0; cell < cells.count(); cell++) {
                Matrices.multiply(response, cell, cells, cell, received, cell);
            }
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
        return 0;
    }
}
