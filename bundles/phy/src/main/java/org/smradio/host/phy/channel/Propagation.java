package org.smradio.host.phy.channel;

import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Ray;
import org.smradio.host.phy.RxSignal;
import org.smradio.host.phy.StageClock;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.impairments.batch.BatchFrontEnd;

/** Takes the precoder's vectors through the waveform's modulator and the present draw of the channel. */
interface Propagation {
    /** With {@code allowShortcut} false, it makes every sample even where that provably changes nothing. */
    static Propagation of(
            Modulator modulator, BatchFrontEnd frontEnd, Fading fading, StageClock clock, boolean allowShortcut) {
        if (modulator.waveform() instanceof CellWaveform cells) {
            if (!fading.hasRays() || (allowShortcut && fading.rays().stream().allMatch(cells::keepsCellsApart))) {
                return new FrequencyDomain(modulator, frontEnd, fading, Optional.empty(), Optional.empty(), clock);
            }
            List<Ray> rays = fading.rays();
            boolean insidePrefix = rays.stream().allMatch(ray -> cells.keepsCellsApart(new Ray(ray.delaySeconds(), 0)));
            // Late rays also put power between and beside the subcarriers, which a receiver's impairments could move
            // onto them.
            Optional<SymbolInterference> late = insidePrefix || !allowShortcut || frontEnd.needsSamples()
                    ? Optional.empty()
                    : SymbolInterference.of(cells, rays, modulator.antennas());
            boolean moves = rays.stream().anyMatch(ray -> ray.dopplerHz() != 0);
            if (allowShortcut && (insidePrefix || late.isPresent()) && (!moves || DopplerLeakage.suits(cells))) {
                return new FrequencyDomain(
                        modulator,
                        frontEnd,
                        fading,
                        moves ? Optional.of(new DopplerLeakage(cells, rays)) : Optional.empty(),
                        late,
                        clock);
            }
        } else if (!fading.hasRays()) {
            throw new BadInputException(
                    "This channel gives a gain for each subcarrier or use, and this waveform has neither.",
                    "Use ofdm, sc-fdma or flat, or a fading channel with coherence: frame.");
        }
        return new TimeDomain(modulator, frontEnd, fading, clock);
    }

    /** Fills {@link #received} from {@code [use][tx]}, without noise. */
    void apply(ComplexBatch vectors, Position position);

    /** As {@link RxSignal#received} describes it. It is always the same object. */
    ComplexBatch received();

    /** Lanes at the start of a batch that lack the multipath of earlier blocks. */
    int lookBehind();
}
