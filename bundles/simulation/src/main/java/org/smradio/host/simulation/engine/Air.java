package org.smradio.host.simulation.engine;

import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.host.experiment.Chain;

/** All that lies between the precoder's vectors and the waveform's observation: waveform, channel and noise. */
interface Air {
    static Air of(long seed, Chain chain, StageClock clock, boolean allowShortcut) {
        Waveform waveform = chain.transmitter().waveform();
        Fading fading = new Fading(seed, chain);
        Reception reception = new Reception(seed, chain, fading, clock);
        if (waveform instanceof CellWaveform cells) {
            if (!fading.hasRays() || (allowShortcut && fading.rays().stream().allMatch(cells::keepsCellsApart))) {
                return new CellAir(cells, fading, Optional.empty(), reception, clock);
            }
            if (allowShortcut
                    && fading.rays().stream().allMatch(ray -> cells.keepsCellsApart(new Ray(ray.delaySeconds(), 0)))) {
                return new CellAir(
                        cells, fading, Optional.of(new DopplerLeakage(cells, fading.rays())), reception, clock);
            }
        } else if (!fading.hasRays()) {
            throw new BadInputException(
                    "This channel gives a gain for each subcarrier or use, and this waveform has neither.",
                    "Use ofdm, sc-fdma or flat, or a fading channel with coherence: block.");
        }
        return new SampleAir(chain, fading, reception, clock);
    }

    /**
     * Fills the waveform's estimate of the channel, and its observation.
     *
     * @param vectors {@code [use][tx]}
     */
    void carry(ComplexBatch vectors, Position position, float noiseVariance);

    /** Lanes at the start of a batch whose observation lacks the echoes of earlier blocks. */
    int lookBehind();
}
