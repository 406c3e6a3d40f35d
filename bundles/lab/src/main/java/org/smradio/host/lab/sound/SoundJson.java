package org.smradio.host.lab.sound;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.api.Value;
import org.smradio.host.lab.channels.ChannelFile;
import org.smradio.host.reports.JsonWriter;

/** sound.json. Fields may be added; renaming one, or changing its meaning, needs a new format version. */
final class SoundJson {
    private static final int FORMAT_VERSION = 1;

    private SoundJson() {}

    static byte[] of(Sounding sounding, Optional<ChannelFile> channels) throws IOException {
        return JsonWriter.document(sounding, (json, all) -> {
            write(json, all);
            if (channels.isPresent()) {
                json.object("channels", channels.get(), SoundJson::writeChannels);
            }
        });
    }

    private static void write(JsonWriter json, Sounding sounding) throws IOException {
        json.count("format_version", FORMAT_VERSION);
        json.text("title", sounding.title());
        json.value("transmitted", Optional.of(new Value.Flag(sounding.transmitted())));
        json.number("sample_rate", sounding.band().radioRate());
        json.count("samples", sounding.samples());
        json.count("frames", sounding.frames());
        json.count("frames_lost", sounding.lost());
        json.objects("inputs", sounding.inputs(), SoundJson::writeInput);
        if (sounding.air().isPresent()) {
            writeAir(json, sounding.air().get());
        }
        if (sounding.rfSwitch().isPresent()) {
            json.object("switch", sounding.rfSwitch().get(), (fields, rfSwitch) -> {
                fields.value("late_samples", whole(rfSwitch.lateSamples()));
                fields.value("offset_samples", whole(rfSwitch.advised()));
                fields.count("period_samples", rfSwitch.period());
            });
        }
        json.texts("advice", Advice.on(sounding));
    }

    private static void writeInput(JsonWriter json, Sounding.Input input) throws IOException {
        json.number("level_dbfs", input.levelDb());
        json.number("peak_dbfs", input.peakDb());
        json.number("clipped_share", input.clipped());
        json.number("dc_i", input.dc().re());
        json.number("dc_q", input.dc().im());
        json.number("noise_dbfs", input.noiseDb());
        json.number("silence_dbfs", input.silenceDb());
        json.number("quantisation_dbfs", input.quantisationDb());
        json.number("snr_db", input.snrDb());
    }

    private static void writeAir(JsonWriter json, Sounding.Air air) throws IOException {
        json.number("snr_db", air.snrDb());
        json.number("cfo_hz", air.carrierOffsetHz());
        json.number("clock_ppm", air.clockOffsetPpm());
        json.number("delay_spread_ns", 1e9 * air.echoes().spreadSeconds());
        json.number("past_guard_share", air.echoes().lateShare());
        json.number("condition_median", air.conditioning().median());
        json.number("condition_worst", air.conditioning().worst());
        json.object("rx", air.receive(), SoundJson::writeBalance);
        json.object("tx", air.transmit(), SoundJson::writeBalance);
    }

    private static void writeBalance(JsonWriter json, Balance balance) throws IOException {
        json.count("reference", balance.reference());
        json.objects("antennas", balance.antennas(), (fields, antenna) -> {
            fields.number("gain_db", antenna.gainDb());
            fields.number("phase_deg", antenna.phaseDegrees());
            fields.number("skew_samples", antenna.skewSamples());
        });
    }

    private static void writeChannels(JsonWriter json, ChannelFile file) throws IOException {
        json.text("file", file.path().getFileName().toString());
        json.count("snapshots", file.snapshots());
        json.count("frames_per_snapshot", file.stride());
        json.number("spacing_hz", file.spacingHz());
        json.number("snr_db", file.snrDb());
    }

    private static Optional<Value> whole(OptionalLong value) {
        return value.isPresent() ? Optional.of(new Value.Whole(value.getAsLong())) : Optional.empty();
    }
}
