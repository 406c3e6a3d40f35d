package org.smradio.host.lab.sound;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.lab.channels.Band;
import org.smradio.host.lab.channels.ChannelFile;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.link.diagnosis.Causes;
import org.smradio.host.link.diagnosis.Impairments;
import org.smradio.host.link.diagnosis.StreamSurvey;

/**
 * What {@code sound} has found, as sound.json has it. A figure that could not be measured is NaN. Fields may be added;
 * renaming one, or changing its meaning, needs a new format version.
 *
 * @param transmitted false if it only listened
 * @param frames found, with a good header
 * @param framesLost frames that were sent while it listened, and not found
 * @param search present if no frame was found
 * @param rfSwitch present for a waveform with a switch
 */
public record Sounding(
        String title,
        @JsonIgnore Band band,
        boolean transmitted,
        long samples,
        long frames,
        long framesLost,
        List<Input> inputs,
        @JsonUnwrapped Optional<Air> air,
        @JsonIgnore Optional<StreamSurvey.Result> search,

        @JsonProperty("switch") @JsonInclude(JsonInclude.Include.NON_ABSENT)
        Optional<Switch> rfSwitch) {
    byte[] json(Optional<ChannelFile> channels) {
        ObjectNode json = JsonMapping.object().put("format_version", 1).put("sample_rate", band.radioRate());
        json.setAll(JsonMapping.fieldsOf(this));
        json.setAll(JsonMapping.fieldsOf(impairments()));
        json.putPOJO("advice", Advice.on(this));
        channels.ifPresent(file -> json.putPOJO("channels", file));
        return JsonMapping.document(json);
    }

    /**
     * One receive antenna. A power of 1 is 0 dBFS.
     *
     * @param clippedShare the share of samples at full scale in I or Q
     * @param broken the share of samples that are NaN or infinite
     * @param noiseDbfs while the signal is on, with quantisation noise and distortion
     * @param silenceDbfs the noise in the frames' silence
     * @param quantisationDbfs the part of the noise that the ADC's step explains
     */
    public record Input(
            double levelDbfs,
            double peakDbfs,
            double clippedShare,
            @JsonIgnore double broken,
            double dcI,
            double dcQ,
            double noiseDbfs,
            double silenceDbfs,
            double quantisationDbfs,
            double snrDb) {
        double dcDb() {
            return Powers.decibels(dcI * dcI + dcQ * dcQ);
        }
    }

    Impairments impairments() {
        return air.map(frames -> frames.causes().measured())
                .orElseGet(() -> search.orElseThrow().measured());
    }

    /** Whether a switch was measured to move early or late. */
    boolean switchIsOffset() {
        return rfSwitch.isPresent() && rfSwitch.get().lateSamples().orElse(0) != 0;
    }

    /** What can be measured only on frames. */
    public record Air(
            double snrDb,
            double cfoHz,
            double clockPpm,
            @JsonUnwrapped Multipath multipath,
            @JsonUnwrapped(prefix = "condition_") Conditioning conditioning,
            AntennaBalance rx,
            AntennaBalance tx,
            @JsonIgnore Causes causes) {}

    /**
     * The switch against the samples.
     *
     * @param lateSamples how long after its place in the samples the switch moves
     * @param setting the {@code offset_samples} in use
     * @param period of the switch; all three in samples of the radio
     * @param moves whether the frames show that it does
     */
    public record Switch(
            OptionalLong lateSamples,
            @JsonIgnore int setting,
            @JsonProperty("period_samples") int period,
            @JsonIgnore boolean moves) {
        /** The {@code offset_samples} that corrects it. */
        @JsonProperty("offset_samples")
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
