package org.smradio.host.control;

import java.io.IOException;
import java.util.List;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.experiment.FrontEndKeys;
import org.smradio.host.link.LinkControl;
import org.smradio.host.reports.JsonWriter;

/** What holds for a link's whole run: which keys can change, and how its RF switch moves. */
final class ControlsJson {
    private ControlsJson() {}

    static void write(JsonWriter json, LinkControl link) throws IOException {
        json.texts("keys", link.liveKeys());
        json.objects(FrontEndKeys.SECTION, FrontEndKeys.ALL, PluginRoutes::writeParam);
        LinkRoutes.writeFlag(json, "switch_follows_data", link.modem().switchFollowsData());
        List<SwitchSchedule.Dwell> cycle =
                link.modem().schedule().map(SwitchSchedule::dwells).orElse(List.of());
        json.objects("switch_cycle", cycle, (fields, dwell) -> {
            fields.count("samples", dwell.samples());
            fields.numbers(
                    "antennas",
                    dwell.antennas().stream().mapToDouble(Integer::doubleValue).toArray(),
                    0);
        });
    }
}
