package org.smradio.host.link.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;

class DatagramPackingTest {
    private static final int RUN = 0x01020304;

    private final DatagramQueue queue = new DatagramQueue(RUN);
    private final byte[] payload = new byte[5000];

    private byte[] next(int capacity) {
        int length = queue.fill(payload, capacity);
        queue.commit();
        return Arrays.copyOf(payload, length);
    }

    /** The example in docs/reference/air-format.md. */
    @Test
    void payloadsAreAsTheAirFormatSays() {
        queue.offer(ByteBuffer.wrap(HexFormat.of().parseHex("aabb")));
        queue.offer(ByteBuffer.wrap(HexFormat.of().parseHex("ccddee")));
        assertThat(next(18)).asHexString().isEqualTo("01 01020304 00000000 0000 0002 AABB 0003 CC".replace(" ", ""));
        assertThat(next(18)).asHexString().isEqualTo("01 01020304 00000001 0001 0003 DDEE".replace(" ", ""));
        assertThat(next(18)).isEmpty();
    }

    /** Frames change their size, are lost, or come twice. The queue's ring wraps several times. */
    @Test
    void exactlyTheDatagramsWhoseFramesAllCameArriveWholeAndInOrder() throws IOException {
        Random random = new Random(1);
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                DatagramReceiver receiver =
                        new DatagramReceiver(UdpAddress.parse("", "udp:" + socket.getLocalPort(), false), text -> {})) {
            socket.setSoTimeout(60_000);
            receiver.expect(new DatagramCount(RUN, 0));
            int damaged = 0;
            int total = 0;
            for (int round = 0; round < 300; round++) {
                List<byte[]> burst = new ArrayList<>();
                List<Integer> ends = new ArrayList<>(List.of(0));
                for (int i = 0; i < 4; i++, total++) {
                    int length = i == 0 && round % 5 == 0 ? 65_507 : random.nextInt(random.nextBoolean() ? 3 : 3000);
                    burst.add(new byte[length]);
                    random.nextBytes(burst.get(i));
                    assertThat(queue.offer(ByteBuffer.wrap(burst.get(i)))).isTrue();
                    ends.add(ends.get(i) + length);
                }
                boolean[] hit = new boolean[burst.size()];
                int first = total - burst.size();
                for (int carried = 0; queue.sent() < total; ) {
                    int from = (int) queue.sent() - first;
                    byte[] frame = next(DatagramQueue.OVERHEAD + 1 + random.nextInt(4000));
                    int whole = (int) queue.sent() - first;
                    // What is left after the whole ones belongs to a datagram that goes on in the next frame.
                    int rest = frame.length - DatagramQueue.HEAD - 2 * (whole - from) - (ends.get(whole) - carried);
                    boolean goesOn = whole < burst.size() && rest > 0;
                    carried = ends.get(whole) + (goesOn ? rest - 2 : 0);
                    int copies = random.nextInt(30) == 0 ? 0 : random.nextInt(10) == 0 ? 2 : 1;
                    for (int i = from; copies == 0 && i < whole + (goesOn ? 1 : 0); i++) {
                        hit[i] = true;
                    }
                    for (int i = 0; i < copies; i++) {
                        receiver.accept(frame, frame.length);
                    }
                }
                for (int i = 0; i < burst.size(); i++) {
                    damaged += hit[i] ? 1 : 0;
                    if (!hit[i]) {
                        DatagramPacket packet = new DatagramPacket(new byte[70_000], 70_000);
                        socket.receive(packet);
                        assertThat(Arrays.equals(Arrays.copyOf(packet.getData(), packet.getLength()), burst.get(i)))
                                .as("datagram %d", first + i)
                                .isTrue();
                    }
                }
            }
            receiver.expect(new DatagramCount(RUN, total));
            assertThat(damaged).isBetween(30, 300);
            assertThat(receiver.counts().orElseThrow().dropped()).isEqualTo(damaged);
            assertThat(receiver.counts().orElseThrow().received()).isEqualTo(total - damaged);
        }
    }

    @Test
    void theHalvesOfTwoRunsAreNotJoined() {
        DatagramReceiver receiver = new DatagramReceiver(Optional.empty(), text -> {});
        queue.offer(ByteBuffer.allocate(20));
        byte[] first = next(DatagramQueue.OVERHEAD + 10);
        byte[] second = next(DatagramQueue.OVERHEAD + 10);
        second[1]++;
        receiver.accept(first, first.length);
        receiver.accept(second, second.length);
        assertThat(receiver.counts()).contains(new DatagramReceiver.Counts(0, 0, 2, 0));
    }

    @Test
    void anyPayloadIsSurvived() {
        DatagramReceiver receiver = new DatagramReceiver(Optional.empty(), text -> {});
        Random random = new Random(2);
        long offered = 0;
        for (int i = 0; i < 20_000; i++) {
            byte[] bytes = new byte[random.nextInt(40)];
            for (int at = 0; at < bytes.length; at++) {
                bytes[at] = (byte) (at == 0 ? 1 : random.nextInt(4) == 0 ? random.nextInt(5) - 1 : 0);
            }
            receiver.accept(bytes, bytes.length);
            offered += bytes.length;
        }
        assertThat(receiver.counts().orElseThrow().bytes()).isBetween(1L, offered);
    }

    @Test
    void aFullQueueRefusesWholeDatagramsUntilSomeHaveLeft() {
        int taken = 0;
        while (queue.offer(ByteBuffer.allocate(1022))) {
            taken++;
        }
        assertThat(taken).isEqualTo(1024);
        queue.fill(payload, 2000);
        assertThat(queue.offer(ByteBuffer.allocate(1022))).isFalse();
        queue.commit();
        assertThat(queue.offer(ByteBuffer.allocate(1022))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "udp:5000, udp:127.0.0.1:5000",
        "UDP::5000, udp:127.0.0.1:5000",
        "udp://127.0.0.1:5000, udp:127.0.0.1:5000",
        "udp:0.0.0.0:5000, udp:0.0.0.0:5000",
        "udp:[::1]:5000, udp:[0:0:0:0:0:0:0:1]:5000"
    })
    void anAddressIsLoopbackUnlessItNamesAHost(String typed, String meant) {
        assertThat(UdpAddress.parse("--send", typed, true).map(UdpAddress::text))
                .contains(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp:", "udp:0", "udp:65536", "udp:-1", "udp:127.0.0.1", "udp:::1:5000", "udp:a.bin"})
    void aFaultyAddressIsNotTakenForAFile(String typed) {
        assertThatThrownBy(() -> UdpAddress.parse("--receive", typed, false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--receive", "udp:HOST:PORT");
    }

    /** No socket is opened. 192.0.2.0/24 is reserved for documentation. */
    @Test
    void aListenerOnAllAddressesWouldHearWhatIsSentToAnyOfThisMachines() throws IOException {
        UdpAddress all = UdpAddress.parse("--send", "udp:0.0.0.0:5000", true).orElseThrow();

        assertThat(NetworkInterface.networkInterfaces().flatMap(NetworkInterface::inetAddresses))
                .allMatch(own -> all.receivesFrom(new UdpAddress(new InetSocketAddress(own, 5000))));
        assertThat(all.receivesFrom(new UdpAddress(new InetSocketAddress("192.0.2.77", 5000))))
                .isFalse();
    }
}
