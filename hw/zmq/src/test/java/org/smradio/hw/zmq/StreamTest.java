package org.smradio.hw.zmq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

class StreamTest extends Rig {
    private static final Settings IMPATIENT = Settings.NONE.with(ZmqPlugin.WAIT_S, 0.1);

    /** Another program's sink. */
    private record Sink(Connection wire) {
        void send(byte[] message) throws InterruptedException {
            while (!wire.handshakeDone) {
                Thread.sleep(1);
            }
            wire.socket.send(message);
        }
    }

    private static Sink sink(ZContext context, int port) {
        Connection wire =
                new Connection(context.createSocket(SocketType.PUSH), new Endpoint("127.0.0.1", port), Settings.NONE);
        wire.socket.setSendTimeOut(-1);
        wire.socket.bind(wire.endpoint.url());
        return new Sink(wire);
    }

    /** Samples whose real parts count up from {@code first}, with or without a header that says so. */
    private static byte[] counting(int first, int count, boolean header) {
        int start = header ? TagHeader.BYTES : 0;
        ByteBuffer message = ByteBuffer.allocate(start + 8 * count).order(ByteOrder.LITTLE_ENDIAN);
        if (header) {
            TagHeader.write(message, first);
        }
        for (int i = 0; i < count; i++) {
            message.putFloat(start + 8 * i, (float) (first + i));
        }
        return message.array();
    }

    @ParameterizedTest
    @EnumSource(SocketPattern.class)
    void aLateReaderLosesNothingAtTheCloseEvenWithoutATail(SocketPattern pattern) throws Exception {
        Settings settings = Settings.NONE.with(ZmqPlugin.PATTERN, pattern).with(ZmqPlugin.TAIL_SAMPLES, 0);
        Samples sent = noise(2, pattern == SocketPattern.PUB_SUB ? 300_001 : 1_500_001);
        FutureTask<Boolean> sending = send(open("5555,:5556", 2, 0, settings), sent);
        Radio rx = open("tcp://127.0.0.1:5555,localhost:5556", 0, 2, settings);
        Thread.sleep(300);

        assertSame(read(rx, 2, sent.length()), sent);

        sending.get();
        assertThat(read(rx, 2, 1).length()).isZero();
        assertThat(warnings).anyMatch(warning -> warning.contains("has ended"));
    }

    @Test
    void messagesOfAnySizeAreJoined() throws Exception {
        try (ZContext context = new ZContext()) {
            Sink sink = sink(context, 5560);
            Radio rx = open("5560", 0, 1, Settings.NONE);
            int total = 0;
            for (int count : new int[] {0, 1, 3, 2 << 20, 0, 31}) {
                sink.send(counting(total, count, false));
                total += count;
            }

            Samples heard = read(rx, 1, total);

            for (int i = 0; i < total; i += i < 10 || i > total - 2000 ? 1 : 997) {
                assertThat(heard.re(0)[i]).isEqualTo(i);
            }
        }
    }

    @Test
    void numberedSamplesAlignTheAntennasAndShowAGap() throws Exception {
        try (ZContext context = new ZContext()) {
            Sink one = sink(context, 5561);
            Sink other = sink(context, 5562);
            Radio rx = open("5561,5562", 0, 2, Settings.NONE);
            one.send(counting(100, 50, true));
            other.send(counting(110, 10, true));
            other.send(counting(127, 10, true));

            Samples before = read(rx, 2, 10);
            Samples after = read(rx, 2, 10);

            assertThat(before.gapBefore()).isZero();
            assertThat(before.re(0)).startsWith(110).isEqualTo(before.re(1));
            assertThat(after.gapBefore()).isEqualTo(7);
            assertThat(after.re(0)).startsWith(127).isEqualTo(after.re(1));
            assertThat(rx.mishaps().overflows()).isEqualTo(1);
        }
    }

    @Test
    void aMessageOfTheWrongTypeOrAboveTheLimitIsExplained() throws Exception {
        try (ZContext context = new ZContext()) {
            Sink floats = sink(context, 5563);
            Sink huge = sink(context, 5564);
            Radio one = open("5563", 0, 1, Settings.NONE);
            Radio other = open("5564", 0, 1, Settings.NONE);
            floats.send(new byte[12]);
            huge.send(counting(0, 1, false));
            assertThat(read(other, 1, 1).length()).isEqualTo(1);
            huge.send(counting(1, (2 << 20) + 1, false));

            assertThatThrownBy(() -> read(one, 1, 1)).hasMessageContainingAll("12 bytes", "Complex");
            assertThat(read(other, 1, 1).length()).isZero();
            assertThat(warnings).anyMatch(warning -> warning.contains("limit of 16 MiB"));
        }
    }

    @Test
    void aPeerThatNeverComesIsNamed() {
        Radio radio = open("5565,5566", 1, 1, IMPATIENT);

        assertThatThrownBy(() -> radio.sink().orElseThrow().write(noise(1, 1)))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("0.1 s", "ZMQ PULL Source to connect to tcp://127.0.0.1:5565");
        assertThatThrownBy(() -> read(radio, 1, 1))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("ZMQ PUSH Sink on tcp://127.0.0.1:5566");
    }

    @Test
    void aPeerThatLeavesEndsTheTransmission() throws Exception {
        Radio tx = open("5567", 1, 0, Settings.NONE);
        Samples samples = noise(1, 10_000);
        try (ZContext context = new ZContext()) {
            ZMQ.Socket source = context.createSocket(SocketType.PULL);
            source.setHandshakeIvl(3000);
            source.connect("tcp://127.0.0.1:5567");
            tx.sink().orElseThrow().write(samples);
        }

        assertThatThrownBy(() -> {
                    while (true) {
                        tx.sink().orElseThrow().write(samples);
                    }
                })
                .hasMessageContainingAll("disconnected", "pass_tags");
    }

    @Test
    void aConnectionThatNeverSpeaksTakesNoSamples() throws Exception {
        Radio tx = open("5572", 1, 0, Settings.NONE.with(ZmqPlugin.TAIL_SAMPLES, 0));
        Samples sent = noise(1, 10_000);
        FutureTask<Boolean> sending;
        try (Socket mute = new Socket(InetAddress.getLoopbackAddress(), 5572)) {
            assertThat(mute.getInputStream().read()).isEqualTo(0xFF);
            sending = send(tx, sent);
            Thread.sleep(100);
        }

        assertSame(read(open("5572", 0, 1, Settings.NONE), 1, sent.length()), sent);
        sending.get();
    }

    @Test
    void aPortInUseIsRefusedAndTheOthersAreFreed() throws IOException {
        try (ServerSocket holder = new ServerSocket(5569, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> open("5568," + holder.getLocalPort(), 2, 0, Settings.NONE))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("tcp://127.0.0.1:5569", "in use");
        }

        assertThat(open("5568", 1, 0, Settings.NONE).sink()).isPresent();
    }

    @Test
    void closingEndsAWriteThatWaits() throws IOException {
        Radio radio = open("5570,5571", 1, 1, Settings.NONE);
        FutureTask<Boolean> sending = send(radio, noise(1, 1));

        radio.close();
        radio.close();

        assertThatThrownBy(sending::get).cause().hasMessageContaining("was closed");
        assertThat(radio.source().orElseThrow().read(new Samples(1, 1))).isFalse();
    }
}
