package org.smradio.hw.zmq;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Support;
import org.smradio.api.radio.RadioContext;

/** Opens no socket. */
class FormatsTest {
    @ParameterizedTest
    @CsvSource({
        "5555, tcp://127.0.0.1:5555, true",
        ":5555, tcp://127.0.0.1:5555, true",
        "tcp://:5555, tcp://127.0.0.1:5555, true",
        "TCP://LocalHost:1, tcp://localhost:1, true",
        "[::1]:65535, tcp://[::1]:65535, true",
        "tcp://*:5555, tcp://*:5555, false",
        "127.lab.example:5555, tcp://127.lab.example:5555, false"
    })
    void onlyATypedHostLeadsBeyondLoopback(String typed, String url, boolean loopback) {
        Endpoint endpoint = Endpoint.parseAll(typed).get(0);

        assertThat(endpoint.url()).isEqualTo(url);
        assertThat(endpoint.isLoopback()).isEqualTo(loopback);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "''; 1; 2; zmq:5555,5556,5557",
                "1,2; 2; 2; 2 to send and then 2 to receive, but has 2",
                "1,; 2; 0; not \"\"",
                "65536; 1; 0; from 1 to 65535",
                "0; 1; 0; from 1 to 65535",
                "ipc:///tmp/iq; 1; 0; Only TCP",
                "1,127.0.0.1:1; 2; 0; one endpoint for two",
                "*:1; 0; 1; is not a host"
            })
    void aFaultyAddressIsRefusedWithAWayOut(String address, int tx, int rx, String words) {
        Support support = Endpoint.check(new RadioContext(address, 1e6, tx, rx, "", warning -> {}));

        assertThat(support.verdict()).isEqualTo(Support.Verdict.IMPOSSIBLE);
        assertThat(support.reason() + support.fix()).contains(words);
    }

    @Test
    void anyBytesAfterTheMarkGiveALengthInsideTheMessageOrNone() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            byte[] bytes = new byte[TagHeader.BYTES + random.nextInt(60)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (random.nextBoolean() ? 0 : random.nextInt(-2, 15));
            }

            assertThat(TagHeader.length(withTags(bytes, random.nextInt(-1, 3))))
                    .isBetween(TagHeader.NONE, bytes.length);
        }
    }

    @Test
    void deepNestingIsSkipped() {
        int pairs = 500_000;
        int first = TagHeader.BYTES + Long.BYTES;
        byte[] bytes = new byte[first + 2 * pairs + 3 + 8];
        Arrays.fill(bytes, first, first + pairs, (byte) 0x07);

        assertThat(TagHeader.length(withTags(bytes, 1))).isEqualTo(bytes.length - 8);
    }

    private static ByteBuffer withTags(byte[] bytes, long count) {
        ByteBuffer message = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        TagHeader.write(message, 0);
        return message.putLong(TagHeader.BYTES - Long.BYTES, count);
    }
}
