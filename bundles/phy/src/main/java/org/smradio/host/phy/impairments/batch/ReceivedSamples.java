package org.smradio.host.phy.impairments.batch;

import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Numerology;

/** Makes the samples of received cells, for the impairments that act on samples. The prefixes are left silent. */
public final class ReceivedSamples {
    private final Numerology numerology;
    private final Shaping tones;
    private final ComplexBatch samples;

    public ReceivedSamples(CellWaveform waveform, int samplesPerLane, int rx) {
        numerology = waveform.numerology();
        tones = Shaping.ofCells(waveform, numerology.body(), rx);
        samples = new ComplexBatch(samplesPerLane, rx);
    }

    public void synthesise(ComplexBatch cells) {
        samples.clear();
        for (int symbol = 0; symbol * numerology.uses() < cells.count(); symbol++) {
            tones.up(cells, symbol * numerology.uses());
            samples.copyFrom(tones.fine, 0, symbol * numerology.samples() + numerology.prefix(), numerology.body());
        }
    }

    /** {@code [sample][rx]}. */
    public ComplexBatch samples() {
        return samples;
    }
}
