package org.smradio.host.phy.config;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.stage.Waveform;

/**
 * The RF impairments of a link, with the other keys on which they depend.
 *
 * @param impairments the values of {@link FrontEndKeys}; a simulation keeps only those that are on
 * @param frame those of {@link FrameKeys} that matter to them
 * @param radioRate in Hz, where there is a switch, whose offset counts the radio's samples
 */
public record FrontEnd(Settings impairments, Settings frame, OptionalDouble radioRate) {
    public static final FrontEnd IDEAL = new FrontEnd(Settings.NONE, Settings.NONE, OptionalDouble.empty());

    /** The share of its channel that a signal usually fills, as in LTE. */
    public static final double OCCUPANCY = 0.9;

    public boolean isIdeal() {
        return impairments.values().isEmpty();
    }

    public boolean hasAny(Param<?>... keys) {
        return Arrays.stream(keys).anyMatch(key -> impairments.values().containsKey(key.name()));
    }

    /** Whether one amplifier follows the data from antenna to antenna. */
    public boolean isOneChain() {
        return frame.get(FrameKeys.PULSE) == FrameKeys.PulseShape.TIME_LIMITED;
    }

    /** The share of a use that a time-limited pulse fills. Its two zeros are one sample of the guard. */
    public double pulseShare(Waveform waveform) {
        double samples =
                Math.rint(radioRate.orElseThrow() / waveform.numerology().sampleRate());
        return Math.min(1, (samples + 1 - frame.get(FrameKeys.SWITCH_GUARD)) / samples);
    }

    /** The width of the signal before the amplifier. A time-limited pulse has 0.12 % of its energy outside. */
    public double signalBandwidthHz(Waveform waveform) {
        double rate = waveform.numerology().sampleRate();
        if (!SlotShape.isSingleCarrier(waveform)) {
            return SlotShape.occupancy(waveform) * rate;
        }
        return isOneChain() ? 3.4 * rate / pulseShare(waveform) : (1 + frame.get(FrameKeys.ROLLOFF)) * rate;
    }

    /** All of it, by the file's dotted keys. */
    public Map<String, Value> values() {
        Map<String, Value> values = new LinkedHashMap<>();
        frame.values().forEach((name, value) -> values.put(FrameKeys.SECTION + "." + name, value));
        impairments.values().forEach((name, value) -> values.put(FrontEndKeys.SECTION + "." + name, value));
        radioRate.ifPresent(hz -> values.put("radio.sample_rate", new Value.Real(hz)));
        return values;
    }
}
