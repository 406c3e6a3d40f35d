package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.Samples;
import org.smradio.hw.standins.BenchStandIn;

/** A driver's bundle is stopped fifty times in the middle of a burst, and its radio is never closed by its user. */
abstract class BundleRestarts {
    private static final int RESTARTS = 50;
    private static final Settings SETTINGS = Settings.NONE
            .with(RadioPlugin.FREQUENCY_HZ, 2.45e9)
            .with(RadioPlugin.TX_GAIN_DB, 0.0)
            .with(Param.number("timeout_s"), 60.0);

    private final String driver;
    private final String address;

    BundleRestarts(BenchStandIn standIn) {
        driver = standIn.radio().split(":")[0];
        address = standIn.radio().split(":")[1] + ",speed=100";
    }

    /** Adds a switch, where the driver has one. */
    void attach(DriverBundle bundle, Radio radio) throws Exception {}

    @Test
    void fiftyRestartsLeakNoHandleAndNoThread(@TempDir Path folder) throws Exception {
        Path journal = folder.resolve("journal");
        try (DriverBundle bundle = new DriverBundle(driver, folder.resolve("cache"))) {
            streamAndStop(bundle, folder.resolve("first"));
            DriverBundle.Usage before = DriverBundle.usage();

            for (int i = 0; i < RESTARTS; i++) {
                streamAndStop(bundle, journal);
            }

            DriverBundle.assertNoMoreThan(before);
        }
        List<String> lines = Files.readAllLines(journal);
        for (String line : List.of("open", "burst end", "rx stop", "free tx stream", "free rx stream", "free")) {
            assertThat(Collections.frequency(lines, line)).as(line).isEqualTo(RESTARTS);
        }
    }

    private void streamAndStop(DriverBundle bundle, Path journal) throws Exception {
        bundle.start();
        RadioContext context = new RadioContext(address + ",journal=" + journal, 1e6, 1, 1, "", warning -> {});
        Radio radio = bundle.service(RadioPlugin.class).create(context, SETTINGS);
        attach(bundle, radio);
        Samples samples = new Samples(1, 2000);
        samples.setLength(samples.capacity());
        radio.sink().orElseThrow().write(samples);
        assertThat(radio.source().orElseThrow().read(samples)).isTrue();

        bundle.stop();

        assertThat(radio.source().orElseThrow().read(samples)).isFalse();
        assertThatThrownBy(() -> radio.sink().orElseThrow().write(samples)).isInstanceOf(IOException.class);
    }
}
