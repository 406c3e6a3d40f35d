package org.smradio.host.link.diagnosis;

import java.util.List;

/**
 * The measured impairments, as sound.json has it. A figure that could not be measured is NaN.
 *
 * @param dopplerHz the largest Doppler shift of the Jakes spectrum that fits the fading
 * @param linewidthHz of Wiener phase noise, for both ends together
 * @param spurs the strongest first
 * @param burstShare of the time
 */
public record Impairments(double dopplerHz, double linewidthHz, List<Spur> spurs, double burstShare) {
    /**
     * A tone that is not part of the signal.
     *
     * @param frequencyHz from the receiver's carrier
     * @param levelDb above the signal; without frames, above all else that was received
     */
    public record Spur(double frequencyHz, double levelDb) {}
}
