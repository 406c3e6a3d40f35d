package org.smradio.host.link;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.link.swap.LinkSettings;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.plugin.Kind;

/** link.json. Fields may be added; renaming one, or changing its meaning, needs a new format version. */
public final class LinkJson {
    public static final String NAME = "link.json";
    private static final int FORMAT_VERSION = 1;

    private LinkJson() {}

    /** The fields of the file but its date, for a link that may still be running. */
    public static byte[] of(LinkStatus status, List<String> problems) {
        return JsonMapping.document(fields(status, problems));
    }

    /** The file's content. {@code date} is when the link started. */
    static byte[] file(LinkStatus status, List<String> problems, OffsetDateTime date) {
        return JsonMapping.document(JsonMapping.object()
                .put("date", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(date.truncatedTo(ChronoUnit.SECONDS)))
                .setAll(fields(status, problems)));
    }

    private static ObjectNode fields(LinkStatus status, List<String> problems) {
        LinkStatus.Frames frames = status.frames();
        ObjectNode json = JsonMapping.object()
                .put("format_version", FORMAT_VERSION)
                .put("title", status.settings().title())
                .put("running", status.running())
                .putPOJO("frames_sent", frames.sent())
                .put("frames_ok", frames.ok())
                .put("frames_bad", frames.bad())
                .put("frames_lost", frames.lost())
                .put("frames_dropped", frames.dropped())
                .put("samples", status.samples())
                .put("overflows", status.overflows())
                .put("seconds", status.seconds())
                .put("air_seconds", status.airSeconds())
                .put("real_time_factor", status.realTimeFactor())
                .setAll(JsonMapping.fieldsOf(status.payload()));
        putMeasures(json.put("ber", status.payload().ber()), status.signal().mean());
        putMeasures(json.putObject("latest"), status.signal().latest());
        status.file().ifPresent(file -> json.putPOJO("file", file));
        status.recording().ifPresent(recording -> json.put("recording", recording));
        return json.putPOJO(
                        "receivers",
                        status.receivers().stream().map(LinkJson::receiver).toList())
                .putPOJO("radios", status.radios().stream().map(LinkJson::radio).toList())
                .putPOJO("settings", settings(status.settings()))
                .putPOJO(
                        "plugins",
                        status.settings().stages().stream()
                                .map(LinkJson::plugin)
                                .toList())
                .put("swap_count", status.swapCount())
                .putPOJO("swaps", status.swaps())
                .putPOJO("warnings", status.warnings())
                .putPOJO("problems", problems);
    }

    private static void putMeasures(ObjectNode json, LinkStatus.Measures measures) {
        json.put("snr_db", measures.snrDb())
                .put("cfo_hz", measures.carrierOffsetHz())
                .put("clock_ppm", measures.clockOffsetPpm());
    }

    private static ObjectNode receiver(LinkStatus.ReceiverStatus receiver) {
        return JsonMapping.object()
                .put("id", receiver.id())
                .put("name", receiver.receiver().text())
                .put("label", receiver.label())
                .put("bundle", receiver.receiver().bundle())
                .put("version", receiver.receiver().version())
                .put("build", receiver.build())
                .put("estimator", receiver.estimator().text())
                .putPOJO("duty", receiver.duty())
                .<ObjectNode>setAll(counts(receiver.total()))
                .put("frame_ms_p999", receiver.p999Millis())
                .putPOJO("failure", receiver.failure())
                .set("since_swap", counts(receiver.sinceSwap()));
    }

    private static ObjectNode counts(LinkStatus.Counts counts) {
        return JsonMapping.object()
                .put("frames_ok", counts.framesOk())
                .put("frames_bad", counts.framesBad())
                .put("frames_skipped", counts.skipped())
                .put("bits", counts.bits())
                .put("bit_errors", counts.bitErrors())
                .put("ber", (double) counts.bitErrors() / counts.bits())
                .put("frame_ms_mean", counts.meanMillis());
    }

    private static ObjectNode radio(LinkStatus.RadioStatus radio) {
        return JsonMapping.object()
                .put("radio", radio.spec())
                .put("tx_channels", radio.txChannels())
                .put("rx_channels", radio.rxChannels())
                .putPOJO("settings", radio.settings().values())
                .putPOJO("actual", radio.actual().values())
                .setAll(JsonMapping.fieldsOf(radio.mishaps()));
    }

    private static ObjectNode settings(LinkSettings settings) {
        ObjectNode json = JsonMapping.object()
                .put("seed", settings.seed())
                .put("tx", settings.antennas().tx())
                .put("rx", settings.antennas().rx())
                .put("sample_rate", settings.sampleRate());
        settings.stages().forEach(stage -> json.set(stage.key(), stage(stage)));
        json.putPOJO(
                Kind.RECEIVER.key(),
                settings.stages(Kind.RECEIVER).stream().map(LinkJson::stage).toList());
        json.putPOJO(FrameKeys.SECTION, settings.frame().values());
        if (!settings.stages(Kind.CHANNEL).isEmpty()) {
            json.putPOJO("snr_db", settings.snrDb())
                    .putPOJO(FrontEndKeys.SECTION, settings.frontEnd().values());
        }
        return json;
    }

    private static ObjectNode stage(LinkSettings.StageSettings stage) {
        return JsonMapping.object()
                .put("type", stage.name())
                .setAll(JsonMapping.fieldsOf(stage.settings().values()));
    }

    private static ObjectNode plugin(LinkSettings.StageSettings stage) {
        return JsonMapping.object()
                .put("kind", stage.key())
                .put("name", stage.name())
                .put("bundle", stage.bundle())
                .put("version", stage.version());
    }
}
