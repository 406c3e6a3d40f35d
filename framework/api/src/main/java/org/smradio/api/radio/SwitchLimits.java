package org.smradio.api.radio;

/**
 * What an RF switch can do. The host refuses a link that asks for more.
 *
 * @param amplifiers streams that it can switch at once
 * @param ports antennas that it reaches, in all
 * @param shortestDwellSeconds the least time between two moves
 * @param gridSeconds moves fall on whole multiples of this; 0 for any sample
 * @param movesPerSecond the most that it sustains
 * @param dwellsPerCycle the most in a fixed cycle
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
