package org.smradio.host.link;

import java.io.IOException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.smradio.api.Value;
import org.smradio.api.radio.Mishaps;
import org.smradio.host.link.payload.FileReport;
import org.smradio.host.link.swap.LinkSettings;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.reports.JsonWriter;

/** link.json. Fields may be added; renaming one, or changing its meaning, needs a new format version. */
public final class LinkJson {
    public static final String NAME = "link.json";
    private static final int FORMAT_VERSION = 1;

    private LinkJson() {}

    /** The fields of the file but its date, for a link that may still be running. */
    public static byte[] of(LinkStatus status, List<String> problems) throws IOException {
        return JsonWriter.document(status, (json, fields) -> {
            writeStatus(json, fields);
            json.texts("problems", problems);
        });
    }

    /** The fields that the file has for each swap. */
    public static void writeSwap(JsonWriter json, Swap swap) throws IOException {
        json.count("number", swap.number());
        json.number("seconds", swap.seconds());
        json.text("cause", swap.cause().name().toLowerCase(Locale.ROOT));
        json.text("reason", swap.reason());
        json.objects("changes", swap.changes(), (fields, change) -> {
            fields.text("key", change.key());
            fields.text("from", change.from());
            fields.text("to", change.to());
        });
        json.value("frame", whole(swap.frame()));
        json.number("milliseconds", swap.milliseconds().orElse(Double.NaN));
    }

    /** The file's content. {@code date} is when the link started. */
    static byte[] file(LinkStatus status, List<String> problems, OffsetDateTime date) throws IOException {
        return JsonWriter.document(status, (json, fields) -> {
            json.text("date", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(date.truncatedTo(ChronoUnit.SECONDS)));
            writeStatus(json, fields);
            json.texts("problems", problems);
        });
    }

    private static void writeStatus(JsonWriter json, LinkStatus status) throws IOException {
        json.count("format_version", FORMAT_VERSION);
        json.text("title", status.settings().title());
        json.value("running", Optional.of(new Value.Flag(status.running())));
        LinkStatus.Frames frames = status.frames();
        json.value("frames_sent", whole(frames.sent()));
        json.count("frames_ok", frames.ok());
        json.count("frames_bad", frames.bad());
        json.count("frames_lost", frames.lost());
        json.count("frames_dropped", frames.dropped());
        json.count("samples", status.samples());
        json.count("overflows", status.overflows());
        json.number("seconds", status.seconds());
        json.number("air_seconds", status.airSeconds());
        json.number("real_time_factor", status.realTimeFactor());
        json.count("bytes", status.payload().bytes());
        writeBits(json, status.payload().bits(), status.payload().bitErrors());
        writeMeasures(json, status.signal().mean());
        json.object("latest", status.signal().latest(), LinkJson::writeMeasures);
        if (status.file().isPresent()) {
            json.object("file", status.file().get(), LinkJson::writeFile);
        }
        if (status.recording().isPresent()) {
            json.text("recording", status.recording().get());
        }
        json.objects("receivers", status.receivers(), LinkJson::writeReceiver);
        json.objects("radios", status.radios(), LinkJson::writeRadio);
        json.object("settings", status.settings(), LinkJson::writeSettings);
        json.objects("plugins", status.settings().stages(), (fields, stage) -> {
            fields.text("kind", stage.key());
            fields.text("name", stage.name());
            fields.text("bundle", stage.bundle());
            fields.text("version", stage.version());
        });
        json.count("swap_count", status.swapCount());
        json.objects("swaps", status.swaps(), LinkJson::writeSwap);
        json.texts("warnings", status.warnings());
    }

    private static void writeBits(JsonWriter json, long bits, long errors) throws IOException {
        json.count("bits", bits);
        json.count("bit_errors", errors);
        json.number("ber", (double) errors / bits);
    }

    private static void writeMeasures(JsonWriter json, LinkStatus.Measures measures) throws IOException {
        json.number("snr_db", measures.snrDb());
        json.number("cfo_hz", measures.carrierOffsetHz());
        json.number("clock_ppm", measures.clockOffsetPpm());
    }

    private static void writeFile(JsonWriter json, FileReport file) throws IOException {
        json.value("complete", Optional.of(new Value.Flag(file.complete())));
        json.value("length", whole(file.length()));
        json.count("bytes", file.bytes());
        json.count("missing_bytes", file.missingBytes());
        json.objects("missing", file.missing(), (fields, range) -> {
            fields.count("first", range.first());
            fields.count("last", range.last());
        });
    }

    private static void writeReceiver(JsonWriter json, LinkStatus.ReceiverStatus receiver) throws IOException {
        json.count("id", receiver.id());
        json.text("name", receiver.receiver().text());
        json.text("label", receiver.label());
        json.text("bundle", receiver.receiver().bundle());
        json.text("version", receiver.receiver().version());
        json.count("build", receiver.build());
        json.text("estimator", receiver.estimator().text());
        json.text("duty", receiver.duty().name().toLowerCase(Locale.ROOT));
        writeCounts(json, receiver.total());
        json.number("frame_ms_p999", receiver.p999Millis());
        json.value("failure", receiver.failure().map(Value.Text::new));
        json.object("since_swap", receiver.sinceSwap(), LinkJson::writeCounts);
    }

    private static void writeCounts(JsonWriter json, LinkStatus.Counts counts) throws IOException {
        json.count("frames_ok", counts.framesOk());
        json.count("frames_bad", counts.framesBad());
        json.count("frames_skipped", counts.skipped());
        writeBits(json, counts.bits(), counts.bitErrors());
        json.number("frame_ms_mean", counts.meanMillis());
    }

    private static void writeRadio(JsonWriter json, LinkStatus.RadioStatus radio) throws IOException {
        json.text("radio", radio.spec());
        json.count("tx_channels", radio.txChannels());
        json.count("rx_channels", radio.rxChannels());
        json.object("settings", radio.settings().values(), JsonWriter::values);
        json.object("actual", radio.actual().values(), JsonWriter::values);
        Mishaps mishaps = radio.mishaps();
        json.count("overflows", mishaps.overflows());
        json.count("underflows", mishaps.underflows());
        json.count("late", mishaps.late());
        json.count("timeouts", mishaps.timeouts());
        json.count("clipped", mishaps.clipped());
    }

    private static void writeSettings(JsonWriter json, LinkSettings settings) throws IOException {
        json.count("seed", settings.seed());
        json.count("tx", settings.antennas().tx());
        json.count("rx", settings.antennas().rx());
        json.number("sample_rate", settings.sampleRate());
        for (LinkSettings.StageSettings stage : settings.stages()) {
            if (!stage.key().equals(Kind.RECEIVER.key())) {
                json.object(stage.key(), stage, LinkJson::writeStage);
            }
        }
        json.objects(Kind.RECEIVER.key(), settings.stages(Kind.RECEIVER), LinkJson::writeStage);
        json.object(FrameKeys.SECTION, settings.frame().values(), JsonWriter::values);
        if (!settings.stages(Kind.CHANNEL).isEmpty()) {
            json.number("snr_db", settings.snrDb().orElse(Double.NaN));
            json.object(FrontEndKeys.SECTION, settings.frontEnd().values(), JsonWriter::values);
        }
    }

    private static void writeStage(JsonWriter json, LinkSettings.StageSettings stage) throws IOException {
        json.text("type", stage.name());
        json.values(stage.settings().values());
    }

    private static Optional<Value> whole(OptionalLong count) {
        return count.isPresent() ? Optional.of(new Value.Whole(count.getAsLong())) : Optional.empty();
    }
}
