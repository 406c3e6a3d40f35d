package org.smradio.host.simulation.faults;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Numerology;

/** Makes the samples of received cells, for the faults that act on samples. The prefixes are left silent. */
public final class ReceivedSamples {
    private final Numerology numerology;
    private final Shaping tones;
    private final ComplexBatch body;
    private final ComplexBatch samples;

    public ReceivedSamples(CellWaveform waveform, int samplesPerLane, int rx) {
        numerology = waveform.numerology();
        tones = ToneShaping.ofCells(waveform, numerology.body(), rx);
        body = new ComplexBatch(numerology.body(), rx);
        samples = new ComplexBatch(samplesPerLane, rx);
    }

    /** {@code [sample][rx]}, valid until the next call. */
    public ComplexBatch of(ComplexBatch cells) {
        samples.clear();
        for (int symbol = 0; symbol * numerology.uses() < cells.count(); symbol++) {
            tones.up(cells, symbol * numerology.uses(), body);
            samples.copyFrom(body, 0, symbol * numerology.samples() + numerology.prefix(), body.count());
        }
        return samples;
    }
}
