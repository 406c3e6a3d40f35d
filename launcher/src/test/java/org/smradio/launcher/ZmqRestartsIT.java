package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.api.radio.Samples;
import org.smradio.hw.standins.GnuRadio;
import org.smradio.hw.standins.WithStandIn;

/** A radio that hears itself is never closed by its user. Each start needs the port of the one before. */
@WithStandIn(GnuRadio.class)
class ZmqRestartsIT {
    @Test
    void fiftyRestartsLeakNoSocketAndNoThread(@TempDir Path cache) throws Exception {
        try (DriverBundle bundle = new DriverBundle("zmq", cache)) {
            streamAndStop(bundle);
            DriverBundle.Usage before = DriverBundle.usage();

            for (int i = 0; i < 50; i++) {
                streamAndStop(bundle);
            }

            DriverBundle.assertNoMoreThan(before);
        }
    }

    private static void streamAndStop(DriverBundle bundle) throws Exception {
        bundle.start();
        Radio radio = bundle.service(RadioPlugin.class)
                .create(new RadioContext("5600,5600", 1e6, 1, 1, "", warning -> {}), Settings.NONE);
        Samples samples = new Samples(1, 100);
        samples.setLength(samples.capacity());
        radio.sink().orElseThrow().write(samples);
        do {
            assertThat(radio.source().orElseThrow().read(samples)).isTrue();
        } while (samples.length() == 0);

        bundle.stop();

        assertThat(radio.source().orElseThrow().read(samples)).isFalse();
    }
}
