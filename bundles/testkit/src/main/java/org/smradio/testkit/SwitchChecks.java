package org.smradio.testkit;

import java.util.List;
import org.smradio.api.Settings;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchLimits;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.phy.plugin.Kind;

/** Checks an RF switch as far as that is possible without its radio. */
final class SwitchChecks {
    private static final double SAMPLE_RATE = 2e6;

    private SwitchChecks() {}

    static List<String> run(SwitchPlugin plugin, List<String> texts) {
        Settings given = new DeviceSettings(Kind.SWITCH, plugin, texts, List.of()).settings();
        SwitchSchedule schedule = new SwitchSchedule(
                List.of(new SwitchSchedule.Dwell(1024, List.of(0)), new SwitchSchedule.Dwell(1024, List.of(1))));
        SwitchContext context = new SwitchContext(schedule, SAMPLE_RATE);
        DeviceSettings.checkSupport(plugin, context, given);
        SwitchLimits limits = plugin.limits(plugin.complete(context, given), SAMPLE_RATE);
        Violation.unless(
                limits.amplifiers() >= 1
                        && limits.ports() >= 2
                        && limits.dwellsPerCycle() >= 2
                        && limits.movesPerSecond() > 0
                        && limits.shortestDwellSeconds() >= 0
                        && limits.gridSeconds() >= 0,
                "has limits that no link can meet: " + limits,
                "Allow at least one amplifier, two ports and two dwells, and give no negative time.");
        return List.of("the declaration and the limits; no switch was moved");
    }
}
