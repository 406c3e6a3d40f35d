package org.smradio.host.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.control.client.Endpoint;

@Timeout(120)
class WatchdogTest {
    private final BlockingQueue<String> stops = new LinkedBlockingQueue<>();
    private final Watchdog watchdog = new Watchdog(stops::add);

    @Test
    void onlyTheLastTimeLimitCounts() throws Exception {
        watchdog.restart(Duration.ofMillis(900));
        watchdog.restart(Duration.ofMillis(1000));

        assertThat(stops.take()).contains("for 1 s");
    }

    @Test
    void aClientStartsItThroughThePort() throws Exception {
        try (ControlPort port = ControlPort.bind(OptionalInt.of(0), 0)) {
            port.add(watchdog.routes());
            port.serve(warning -> {});
            ControlClient client = new ControlClient(new Endpoint(port.port(), port.token(), ""));

            assertThatThrownBy(() -> client.post("watchdog", seconds("0"))).hasMessageContaining("from 1 to 3600");
            client.post("watchdog", seconds("1"));

            assertThat(stops.take()).contains("not renewed the watchdog for 1 s");
        }
    }

    private static byte[] seconds(String value) {
        return ("{\"seconds\": " + value + "}").getBytes(StandardCharsets.UTF_8);
    }
}
