package org.smradio.host.reports.figure;

import java.util.Comparator;
import java.util.List;

/**
 * One curve.
 *
 * @param name the user's text, so it may hold any character
 * @param samples sorted here by rising x
 */
public record Series(String name, List<Sample> samples) {
    public Series {
        samples = samples.stream().sorted(Comparator.comparingDouble(Sample::x)).toList();
    }
}
