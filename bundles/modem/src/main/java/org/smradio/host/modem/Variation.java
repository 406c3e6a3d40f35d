package org.smradio.host.modem;

import java.util.List;

/**
 * How the channel and the carrier's phase changed within one frame.
 *
 * @param linewidthHz of Wiener phase noise. One frame's is noisy, and may be negative; NaN if its pilots cannot show it
 * @param fadingHz what the fading added to that linewidth, and has been taken off
 */
public record Variation(List<Lag> lags, double linewidthHz, double fadingHz, PilotCounts pilots, Timing timing) {
    /**
     * Two measurements a and b of the channel, some time apart, summed over all such pairs. Their noise variance is 1.
     *
     * @param betweenPilots or else between the training and the header
     * @param distance |a − b|² without their common phase, which phase noise moves. Fading moves that phase as much as
     *     the amplitude, so (|a| − |b|)² stands in for it
     * @param energy |a|² + |b|²
     * @param values the complex values in a and b together, and so the distance that the noise explains
     */
    public record Lag(double seconds, boolean betweenPilots, double distance, double energy, double values) {}

    /**
     * What bursts did to the pilots.
     *
     * @param flagged those on which the receiver found a burst by its power
     * @param confirmed those of them that are much noisier than the rest, as a peak of the fading is not
     * @param unnoticed the others that are much noisier than the rest
     */
    public record PilotCounts(long all, long flagged, long confirmed, long unnoticed) {
        public PilotCounts plus(PilotCounts other) {
            return new PilotCounts(
                    all + other.all, flagged + other.flagged, confirmed + other.confirmed, unnoticed + other.unnoticed);
        }
    }

    /**
     * The frame's times, in seconds.
     *
     * @param pilotPeriod from one pilot to the next, with {@code pilotSpacing} symbols between them
     * @param slot the body of a slot of the training or the header
     * @param headerLag the longest time from a slot of the training to a slot of the header on its port
     */
    public record Timing(double pilotPeriod, int pilotSpacing, double pilotLength, double slot, double headerLag) {}
}
