package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.link.udp.DatagramReceiver;
import org.smradio.host.link.udp.DatagramSender;
import org.smradio.host.modem.Modem;

class DatagramLinkTest extends BenchTest {
    private final Random random = new Random(1);
    private DatagramSocket socket;
    private String own;

    @BeforeEach
    void openSocket() throws IOException {
        socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        socket.setSoTimeout(120_000);
        own = "udp:" + socket.getLocalPort();
    }

    @AfterEach
    void closeSocket() {
        socket.close();
    }

    private byte[] send(Bench.Running link, int length) throws IOException {
        String address = link.control().status().datagramsIn().orElseThrow().address();
        assertThat(address).startsWith("udp:127.0.0.1:");
        int port = Integer.parseInt(address.replaceAll(".*:", ""));
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        socket.send(new DatagramPacket(bytes, length, socket.getLocalAddress(), port));
        return bytes;
    }

    private byte[] receive() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[70_000], 70_000);
        socket.receive(packet);
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }

    /** Each is awaited before the next is sent, so none can have waited for a frame to fill. */
    @ParameterizedTest
    @ValueSource(strings = {"loopback", "device", "the real modem"})
    void eachDatagramCrossesAloneAndWhole(String over) throws Exception {
        Bench.Command command = bench.link().send("udp:0").receive(own);
        if (over.equals("device")) {
            command.radio("device").set("radio.tx_gain_db=10");
        } else if (!over.equals("loopback")) {
            bench.modems = Modem::of;
            command.set("snr_db=40", "waveform={type: ofdm, subcarriers: 48, fft: 64, cp: 16}", "frame.symbols=32");
        }
        Bench.Running link = command.start();
        List<Integer> lengths = List.of(1, 0, 187, 188, 1500, over.equals("loopback") ? 65_507 : 3000, 7);
        for (int length : lengths) {
            byte[] sent = send(link, length);
            assertThat(receive()).isEqualTo(sent);
            if (length == 188) {
                link.control().set(List.of("modulation=16qam"));
            }
        }
        LinkResult result = link.stop();
        assertNothingLost(result);
        assertThat(result.status().datagramsOut().orElseThrow().received()).isEqualTo(lengths.size());
        assertThat(result.status().warnings()).isEmpty();
    }

    @Test
    void rxCountsTheDatagramsOfLostFramesUpToTheLast() throws Exception {
        Bench.Running tx = bench.tx().send("udp:0").seconds(1000).start();
        byte[][] sent = new byte[4][];
        for (int i = 0; i < sent.length; i++) {
            long count = i + 1L;
            sent[i] = send(tx, 300);
            tx.await(status -> status.datagramsIn().orElseThrow().sent() == count);
        }
        tx.stop();
        List<Integer> frames = bench.tape.dataFrames();
        assertThat(frames).hasSize(8);
        bench.tape.erase(List.of(frames.get(0), frames.get(6), frames.get(7)));

        LinkResult result = bench.rx().receive(own).run();

        assertThat(result.status().datagramsOut()).contains(new DatagramReceiver.Counts(2, 600, 2, 0));
        assertThat(receive()).isEqualTo(sent[1]);
        assertThat(receive()).isEqualTo(sent[2]);
    }

    @Test
    void overloadIsBoundedAndCounted() throws Exception {
        Semaphore never = new Semaphore(0);
        bench.install(Scripted.failingAfter("stuck", 1, (frame, payload) -> {
            never.acquireUninterruptibly();
            never.release();
        }));
        Bench.Running link = bench.link().set("receiver=stuck").send("udp:0").start();
        for (int i = 0; i < 30; i++) {
            send(link, 60_000);
        }
        link.await(status -> {
            DatagramSender.Counts in = status.datagramsIn().orElseThrow();
            return in.waiting() + in.overflowed() == 30;
        });
        assertThat(link.control().status().datagramsIn().orElseThrow().waiting())
                .isBetween(1L, (1L << 20) / 60_000);
        never.release();
        link.stop();
    }

    @Test
    void anIdleLinkEndsAfterItsSeconds() throws Exception {
        LinkResult result =
                bench.link().send("udp:0").receive(own).seconds(0.05).run();
        assertThat(result.problems()).isEmpty();
        assertThat(result.status().warnings()).isEmpty();
    }

    @Test
    void whatCannotWorkIsRefused() {
        assertThatThrownBy(() -> bench.link().send(own).run())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot listen on udp:127.0.0.1:");
        assertThatThrownBy(() -> bench.link().send(own).receive(own).run()).hasMessageContaining("back to --send");
        assertThatThrownBy(() -> bench.link().send("udp:0").receive("copy").run())
                .hasMessageContaining("names a file");
        assertThatThrownBy(() -> LinkOptions.Transfer.parse(Optional.of("udp:0"), true, Optional.empty()))
                .hasMessageContaining("--loop");
    }
}
