package org.smradio.host.reports.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.smradio.host.experiment.Bound;

/**
 * One curve.
 *
 * @param name the user's text, so it may hold any character
 * @param samples sorted here by rising x
 * @param theory present for a line of theory
 */
public record Series(String name, List<Sample> samples, Optional<Theory> theory) {
    /**
     * A thin line without markers.
     *
     * @param owner the place in the figure of the series whose colour it takes
     * @param bound chooses its dashes
     * @param companion whether it is no bound, and so may lie right on its series
     */
    public record Theory(int owner, Bound bound, boolean companion) {}

    /** The line of a bound that belongs to the series with this name and place. */
    public static Series ofTheory(String ownerName, int owner, Bound bound, List<Sample> samples) {
        return new Series(ownerName + ": " + bound.title(), samples, Optional.of(new Theory(owner, bound, false)));
    }

    /** A dashed line that belongs to such a series but is no bound on its errors, as that of a simulation beside a radio. */
    public static Series beside(String ownerName, int owner, String title, List<Sample> samples) {
        return new Series(ownerName + ": " + title, samples, Optional.of(new Theory(owner, Bound.UNION, true)));
    }

    public Series {
        samples = samples.stream().sorted(Comparator.comparingDouble(Sample::x)).toList();
    }

    public Series(String name, List<Sample> samples) {
        this(name, samples, Optional.empty());
    }
}
