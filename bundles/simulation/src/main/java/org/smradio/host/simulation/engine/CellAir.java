package org.smradio.host.simulation.engine;

import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.dsp.Matrices;

/** The shortcut for delays inside the prefix: it works on the cells, and makes no samples. */
record CellAir(
        CellWaveform waveform,
        Radios radios,
        Fading fading,
        Optional<DopplerLeakage> leakage,
        Reception reception,
        StageClock clock)
        implements Air {
    @Override
    public void carry(ComplexBatch vectors, Position position, float noiseVariance) {
        reception.apply(passChannel(vectors, position), position, noiseVariance);
    }

    /** Fills the observation's received cells, without noise, and returns them. */
    ComplexBatch passChannel(ComplexBatch vectors, Position position) {
        ComplexBatch cells = radios.cells(waveform, vectors);
        clock.charge(StageClock.Step.WAVEFORM);
        fading.draw(position);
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
        return received;
    }

    @Override
    public int lookBehind() {
        return 0;
    }
}
