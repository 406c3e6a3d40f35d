package org.smradio.host.loopback;

import java.util.Optional;
import org.smradio.api.stage.SwitchSchedule;

/**
 * Describes the streams that the modem transmits.
 *
 * @param channels one for each transmit antenna, or with a schedule for each amplifier
 * @param schedule the switch's fixed cycle, in samples of the radio; the first sample sent starts a cycle
 * @param switchFollowsData whether one amplifier feeds whichever antenna's stream is not zero
 * @param noiseAtZeroDb the noise variance of one sample of the radio at an SNR of 0 dB
 */
public record TxStreams(
        int channels, Optional<SwitchSchedule> schedule, boolean switchFollowsData, double noiseAtZeroDb) {}
