package org.smradio.host.simulation.engine;

import java.util.Optional;
import org.smradio.host.simulation.Estimate;
import org.smradio.host.simulation.InformationRates;
import org.smradio.host.simulation.information.BitMetrics;
import org.smradio.host.simulation.information.Equivocation;

/**
 * The sums behind {@link InformationRates}.
 *
 * @param bits of all streams in one group of the alphabet, which has {@code group} channel uses
 * @param equivocation a series for each scale of the LLRs, and then one for the alphabet if it is enumerated
 */
public record InformationTally(long blocks, long bits, long group, Equivocation equivocation) implements Tally {
    static final InformationTally EMPTY = new InformationTally(0, 0, 1, Equivocation.EMPTY);

    @Override
    public InformationTally plus(Tally later) {
        InformationTally other = (InformationTally) later;
        return new InformationTally(
                blocks + other.blocks, other.bits, other.group, equivocation.plus(other.equivocation));
    }

    @Override
    public InformationRates outcome() {
        Equivocation.Best best = equivocation.atBestScale(0, blocks);
        return new InformationRates(
                blocks,
                equivocation.series() > BitMetrics.SCALES ? Optional.of(rate(BitMetrics.SCALES)) : Optional.empty(),
                best.information().times((double) bits / group),
                rate(BitMetrics.UNSCALED),
                best.scale());
    }

    private Estimate rate(int series) {
        return equivocation.information(series, blocks).times((double) bits / group);
    }
}
