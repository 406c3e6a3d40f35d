package org.smradio.host.simulation.engine;

import java.util.stream.IntStream;
import org.smradio.host.simulation.ExitCurve;
import org.smradio.host.simulation.information.BitMetrics;
import org.smradio.host.simulation.information.Equivocation;

/**
 * The sums behind an {@link ExitCurve}.
 *
 * @param equivocation its series are {@code [level of the a-priori information][scale of the extrinsic LLRs]}
 */
public record ExitTally(long blocks, Equivocation equivocation) implements Tally {
    static final ExitTally EMPTY = new ExitTally(0, Equivocation.EMPTY);

    @Override
    public ExitTally plus(Tally later) {
        ExitTally other = (ExitTally) later;
        return new ExitTally(blocks + other.blocks, equivocation.plus(other.equivocation));
    }

    @Override
    public ExitCurve outcome() {
        int steps = equivocation.series() / BitMetrics.SCALES - 1;
        return new ExitCurve(
                blocks,
                IntStream.rangeClosed(0, steps)
                        .mapToObj(level -> new ExitCurve.Level(
                                (double) level / steps,
                                equivocation
                                        .atBestScale(level * BitMetrics.SCALES, blocks)
                                        .information()))
                        .toList());
    }
}
