package org.smradio.host.lab.sound;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.lab.channels.ChannelFile;

/** sound.json. Fields may be added; renaming one, or changing its meaning, needs a new format version. */
final class SoundJson {
    private static final int FORMAT_VERSION = 1;

    private SoundJson() {}

    static byte[] of(Sounding sounding, Optional<ChannelFile> channels) {
        ObjectNode json = JsonMapping.object()
                .put("format_version", FORMAT_VERSION)
                .put("title", sounding.title())
                .put("transmitted", sounding.transmitted())
                .put("sample_rate", sounding.band().radioRate())
                .put("samples", sounding.samples())
                .put("frames", sounding.frames())
                .put("frames_lost", sounding.lost())
                .putPOJO(
                        "inputs",
                        sounding.inputs().stream().map(SoundJson::input).toList());
        sounding.air()
                .ifPresent(air -> json.put("snr_db", air.snrDb())
                        .put("cfo_hz", air.carrierOffsetHz())
                        .put("clock_ppm", air.clockOffsetPpm())
                        .put("delay_spread_ns", 1e9 * air.multipath().spreadSeconds())
                        .put("past_guard_share", air.multipath().lateShare())
                        .put("condition_median", air.conditioning().median())
                        .put("condition_worst", air.conditioning().worst())
                        .putPOJO("rx", balance(air.receive()))
                        .putPOJO("tx", balance(air.transmit())));
        sounding.rfSwitch()
                .ifPresent(rfSwitch -> json.putObject("switch")
                        .putPOJO("late_samples", rfSwitch.lateSamples())
                        .putPOJO("offset_samples", rfSwitch.advised())
                        .put("period_samples", rfSwitch.period()));
        json.putPOJO("advice", Advice.on(sounding));
        channels.ifPresent(file -> json.putObject("channels")
                .put("file", file.path().getFileName().toString())
                .put("snapshots", file.snapshots())
                .put("frames_per_snapshot", file.stride())
                .put("spacing_hz", file.spacingHz())
                .put("snr_db", file.snrDb()));
        return JsonMapping.document(json);
    }

    private static ObjectNode input(Sounding.Input input) {
        return JsonMapping.object()
                .put("level_dbfs", input.levelDb())
                .put("peak_dbfs", input.peakDb())
                .put("clipped_share", input.clipped())
                .put("dc_i", input.dc().re())
                .put("dc_q", input.dc().im())
                .put("noise_dbfs", input.noiseDb())
                .put("silence_dbfs", input.silenceDb())
                .put("quantisation_dbfs", input.quantisationDb())
                .put("snr_db", input.snrDb());
    }

    private static ObjectNode balance(AntennaBalance balance) {
        ObjectNode json = JsonMapping.object().put("reference", balance.reference());
        ArrayNode antennas = json.putArray("antennas");
        balance.antennas()
                .forEach(antenna -> antennas.addObject()
                        .put("gain_db", antenna.gainDb())
                        .put("phase_deg", antenna.phaseDegrees())
                        .put("skew_samples", antenna.skewSamples()));
        return json;
    }
}
