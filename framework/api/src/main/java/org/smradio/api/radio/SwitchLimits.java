package org.smradio.api.radio;

/**
 * What an RF switch can do. The host refuses a link that asks for more.
 *
 * @param amplifiers the number of streams that it can switch at once
 * @param ports the total number of antennas that it reaches
 * @param shortestDwellSeconds the shortest time between two transitions
 * @param gridSeconds transitions fall on whole multiples of this time; 0 if they can fall on any sample
 * @param movesPerSecond the highest sustained rate of transitions
 * @param dwellsPerCycle the largest number of dwells in a fixed cycle
 * @param followsData whether its pattern may depend on the data, or must be one fixed cycle
 */
public record SwitchLimits(
        int amplifiers,
        int ports,
        double shortestDwellSeconds,
        double gridSeconds,
        double movesPerSecond,
        int dwellsPerCycle,
        boolean followsData) {}
