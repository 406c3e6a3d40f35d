package org.smradio.api.radio;

import org.smradio.api.stage.SwitchSchedule;

/**
 * What an RF switch is built for.
 *
 * @param schedule in samples of the radio. The first sample that the radio sends starts a cycle
 * @param sampleRate the radio's sample rate, in Hz
 */
public record SwitchContext(SwitchSchedule schedule, double sampleRate) {}
