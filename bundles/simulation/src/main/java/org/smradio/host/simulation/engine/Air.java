package org.smradio.host.simulation.engine;

import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.host.experiment.Chain;
import org.smradio.host.experiment.FrontEnd;

/** All that lies between the precoder's vectors and the waveform's observation: waveform, channel and noise. */
interface Air {
    static Air of(long seed, Chain chain, FrontEnd frontEnd, StageClock clock, boolean allowShortcut) {
        Radios radios = Radios.of(seed, chain, frontEnd);
        Air air = of(seed, chain, radios, clock, allowShortcut);
        return air instanceof CellAir cells && radios.needSamples() ? new SampledCellAir(cells, chain) : air;
    }

    private static Air of(long seed, Chain chain, Radios radios, StageClock clock, boolean allowShortcut) {
        Waveform waveform = chain.transmitter().waveform();
        Fading fading = new Fading(seed, chain, radios);
        Reception reception = new Reception(seed, chain, radios, fading, clock);
        if (waveform instanceof CellWaveform cells) {
            if (!fading.hasRays() || (allowShortcut && fading.rays().stream().allMatch(cells::keepsCellsApart))) {
                return new CellAir(cells, radios, fading, Optional.empty(), reception, clock);
            }
            if (allowShortcut
                    && fading.rays().stream().allMatch(ray -> cells.keepsCellsApart(new Ray(ray.delaySeconds(), 0)))) {
                return new CellAir(
                        cells, radios, fading, Optional.of(new DopplerLeakage(cells, fading.rays())), reception, clock);
            }
        } else if (!fading.hasRays()) {
            throw new BadInputException(
                    "This channel gives a gain for each subcarrier or use, and this waveform has neither.",
                    "Use ofdm, sc-fdma or flat, or a fading channel with coherence: block.");
        }
        return new SampleAir(chain, radios, fading, reception, clock);
    }

    /**
     * Fills the waveform's estimate of the channel, and its observation.
     *
     * @param vectors {@code [use][tx]}
     */
    void carry(ComplexBatch vectors, Position position, float noiseVariance);

    /** Lanes at the start of a batch whose observation lacks the echoes of earlier blocks. */
    int lookBehind();

    /** What the waveform last demodulated, {@code [sample][rx]}. Never empty for a waveform without cells. */
    default Optional<ComplexBatch> samples() {
        return Optional.empty();
    }
}
