package org.smradio.host.lab.sound;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.api.signal.Complex;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.lab.channels.Powers;

/**
 * What {@code sound} has found. A figure that could not be measured is NaN.
 *
 * @param transmitted false if it only listened
 * @param frames found, with a good header
 * @param lost frames that were sent while it listened, and not found
 * @param rfSwitch present for a waveform with a switch
 */
public record Sounding(
        String title,
        Band band,
        boolean transmitted,
        long samples,
        long frames,
        long lost,
        List<Input> inputs,
        Optional<Air> air,
        Optional<Switch> rfSwitch) {
    /**
     * One receive antenna. A power of 1 is 0 dBFS.
     *
     * @param clipped the share of samples at full scale in I or Q
     * @param broken the share of samples that are NaN or infinite
     * @param noiseDb while the signal is on, with quantisation noise and distortion
     * @param silenceDb the noise in the frames' silence
     * @param quantisationDb the part of the noise that the ADC's step explains
     */
    public record Input(
            double levelDb,
            double peakDb,
            double clipped,
            double broken,
            Complex dc,
            double noiseDb,
            double silenceDb,
            double quantisationDb,
            double snrDb) {
        double dcDb() {
            return Powers.decibels(dc.power());
        }
    }

    /** Whether a switch was measured to move early or late. */
    boolean switchIsOffset() {
        return rfSwitch.isPresent() && rfSwitch.get().lateSamples().orElse(0) != 0;
    }

    /** What can be measured only on frames. */
    public record Air(
            double snrDb,
            double carrierOffsetHz,
            double clockOffsetPpm,
            AntennaBalance receive,
            AntennaBalance transmit,
            Multipath multipath,
            Conditioning conditioning) {}

    /**
     * The switch against the samples.
     *
     * @param lateSamples how long after its place in the samples the switch moves
     * @param setting the {@code offset_samples} in use
     * @param period of the switch; all three in samples of the radio
     */
    public record Switch(OptionalLong lateSamples, int setting, int period) {
        /** The {@code offset_samples} that corrects it. */
        OptionalLong advised() {
            return lateSamples.isPresent()
                    ? OptionalLong.of(SwitchTiming.nearest(setting + (int) lateSamples.getAsLong(), period))
                    : lateSamples;
        }

        /** As a line of an experiment file. Only for a switch whose offset was measured. */
        String advisedSetting() {
            return "switch: {offset_samples: " + advised().orElseThrow() + "}";
        }
    }
}
