package org.smradio.host.lab.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class RemoteTransmitterTest {
    /** Stands for the answer of every route. */
    private static final String ANSWER = """
            {"keys": ["radio.tx_gain_db"], "running": true, "swap_count": 0, "number": 1,
             "settings": {"sample_rate": 1000}, "radios": [{"settings": {"tx_gain_db": 0.7}, "actual": {"tx_gain_db": 0.5}}]}
            """;

    private final BlockingQueue<String> posts = new LinkedBlockingQueue<>();

    private byte[] answer(String route, Optional<byte[]> body) {
        if (body.isPresent()) {
            posts.add(route);
        }
        return ANSWER.getBytes(StandardCharsets.UTF_8);
    }

    private static Map<String, JsonNode> keys(int sampleRate) {
        return Map.of("radio.tx_gain_db", IntNode.valueOf(40), "sample_rate", IntNode.valueOf(sampleRate));
    }

    @Test
    void itsWatchdogRunsBeforeItsGainIsRaisedAndIsRenewedUnasked() throws Exception {
        RemoteTransmitter transmitter = new RemoteTransmitter(this::answer);

        transmitter.tune(keys(1000));

        assertThat(posts.take()).isEqualTo("watchdog");
        assertThat(posts.take()).isEqualTo("set");
        assertThat(posts.take()).isEqualTo("watchdog");
        transmitter.stop();
        assertThat(posts).contains("stop");
    }

    @Test
    void theGainForTheResultsIsTheRoundedOne() throws IOException {
        assertThat(new RemoteTransmitter(this::answer).actualGain()).hasValue(0.5);
    }

    @Test
    void oneThatIsRefusedIsLeftAsItWas() throws IOException {
        RemoteTransmitter transmitter = new RemoteTransmitter(this::answer);

        assertThatThrownBy(() -> transmitter.tune(keys(2000))).hasMessageContaining("sample_rate");

        assertThat(transmitter.isSteered()).isFalse();
        assertThat(posts).isEmpty();
    }
}
