package org.smradio.api.stage;

import java.util.List;

/**
 * What a link's pilots measure: the frequency response between each pair of antennas at some tones, with independent
 * noise on each value.
 *
 * @param tonesHz the tones' offsets from the carrier, ascending
 * @param looks the pilot repetitions: how often each tone is measured, over the same channel
 * @param noiseGain the noise variance of one measured value, divided by that of one received sample
 * @param earliestSeconds no path is expected before this delay; at most 0
 * @param latestSeconds no path is expected after this delay
 */
public record Training(
        List<Double> tonesHz, int looks, double noiseGain, double earliestSeconds, double latestSeconds) {
    public Training {
        tonesHz = List.copyOf(tonesHz);
    }
}
