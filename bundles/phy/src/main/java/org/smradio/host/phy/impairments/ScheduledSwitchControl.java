package org.smradio.host.phy.impairments;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.stage.SwitchSchedule;

/** A fixed cycle, of which one starts at time 0. */
public final class ScheduledSwitchControl implements SwitchControl {
    private final List<SwitchSchedule.Dwell> dwells;
    private final int period;

    public ScheduledSwitchControl(SwitchSchedule schedule) {
        dwells = schedule.dwells();
        period = schedule.period();
    }

    @Override
    public int amplifiers() {
        return dwells.get(0).antennas().size();
    }

    @Override
    public boolean reaches(int amplifier, int antenna) {
        return dwells.stream().anyMatch(dwell -> dwell.antennas().get(amplifier) == antenna);
    }

    @Override
    public void chosen(int amplifier, int antenna, long time, int count, float[] out) {
        int start = -Math.floorMod(time, period);
        for (int i = 0; start < count; i = (i + 1) % dwells.size()) {
            SwitchSchedule.Dwell dwell = dwells.get(i);
            int end = start + dwell.samples();
            float chosen = dwell.antennas().get(amplifier) == antenna ? 1 : 0;
            if (end > 0) {
                Arrays.fill(out, Math.max(0, start), Math.min(count, end), chosen);
            }
            start = end;
        }
    }
}
