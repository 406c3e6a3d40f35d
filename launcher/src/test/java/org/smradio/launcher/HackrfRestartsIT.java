package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.Samples;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.SwitchSchedule.Dwell;
import org.smradio.hw.standins.HackrfStandIn;
import org.smradio.hw.standins.WithStandIn;

/** The bundle is stopped fifty times while one board sends and another receives, and neither is closed by its user. */
@WithStandIn(HackrfStandIn.class)
class HackrfRestartsIT {
    private static final int RESTARTS = 50;
    private static final double RATE = 2e6;
    private static final Settings SETTINGS = Settings.NONE
            .with(RadioPlugin.FREQUENCY_HZ, 2.45e9)
            .with(RadioPlugin.TX_GAIN_DB, 0.0)
            .with(Param.number("timeout_s"), 60.0);

    @Test
    void fiftyRestartsLeakNoHandleAndNoThread(@TempDir Path cache) throws Exception {
        HackrfStandIn.set("0.cakes=1 no_cable=1 speed=5");
        try (DriverBundle bundle = new DriverBundle("hackrf", cache)) {
            streamAndStop(bundle);
            DriverBundle.Usage before = DriverBundle.usage();

            for (int i = 0; i < RESTARTS; i++) {
                streamAndStop(bundle);
            }

            DriverBundle.assertNoMoreThan(before);
        }
        assertThat(HackrfStandIn.get("0.starts")).isEqualTo(RESTARTS + 1);
    }

    private static void streamAndStop(DriverBundle bundle) throws Exception {
        bundle.start();
        RadioPlugin plugin = bundle.service(RadioPlugin.class);
        Radio tx = plugin.create(new RadioContext("a0", RATE, 1, 0, "", warning -> {}), SETTINGS);
        Radio rx = plugin.create(new RadioContext("a2", RATE, 0, 1, "", warning -> {}), SETTINGS);
        var schedule = new SwitchSchedule(List.of(new Dwell(768, List.of(0)), new Dwell(512, List.of(1))));
        bundle.service(SwitchPlugin.class)
                .create(new SwitchContext(schedule, RATE), Settings.NONE)
                .follow(tx);
        Samples samples = new Samples(1, 100_000);
        samples.setLength(samples.capacity());
        while (HackrfStandIn.get("0.mode") == 0) {
            tx.sink().orElseThrow().write(samples);
        }
        assertThat(rx.source().orElseThrow().read(samples)).isTrue();

        bundle.stop();

        samples.setLength(1);
        assertThatThrownBy(() -> tx.sink().orElseThrow().write(samples)).isInstanceOf(IOException.class);
        for (String left : List.of("0.mode", "2.mode", "0.cake_mode", "handles", "transfers", "contexts")) {
            assertThat(HackrfStandIn.get(left)).as(left).isZero();
        }
    }
}
