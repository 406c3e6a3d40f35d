package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountingTest extends BenchTest {
    @Test
    void bitErrorsCountInBadFramesToo() throws Exception {
        long sent = bench.tx().seconds(0.02).run().status().frames().sent().orElseThrow();
        float[] frame = bench.tape.tape.get(bench.tape.dataFrames().get(3)).re(0);
        frame[20] = (Math.round(512 * frame[20]) ^ 0b10110) / 512f;

        LinkStatus status = bench.rx().run().status();
        assertThat(status.frames()).isEqualTo(new LinkStatus.Frames(OptionalLong.of(sent), sent - 1, 1, 0, 0));
        assertThat(status.payload().bits()).isEqualTo(8 * FakeModem.QPSK_CAPACITY * sent);
        assertThat(status.payload().bitErrors()).isEqualTo(3);
        assertThat(status.airSeconds()).isBetween(0.02, 0.025);
        assertThat(bench.folder.resolve("out/link.json"))
                .content()
                .contains("\"frames_bad\": 1,", "\"bit_errors\": 3,", "\"cfo_hz\": 120,", "\"swaps\": []");
        assertThat(bench.rx().seconds(0.01).run().status().samples()).isEqualTo(2400);
    }

    @Test
    void lossesAddUpAcrossARestart() throws Exception {
        long sent = bench.tx().seconds(0.02).run().status().frames().sent().orElseThrow();
        int restart = bench.tape.tape.size();
        sent += bench.tx().seconds(0.03).run().status().frames().sent().orElseThrow();
        List<Integer> frames = bench.tape.dataFrames();
        // The second run's first notices and frames, and the last frame of each run.
        bench.tape.erase(IntStream.range(restart, restart + 5).boxed().toList());
        bench.tape.erase(List.of(frames.get(frames.indexOf(restart + 3) - 1), frames.get(frames.size() - 1)));
        assertThat(bench.rx().run().status().frames())
                .isEqualTo(new LinkStatus.Frames(OptionalLong.of(sent), sent - 4, 0, 4, 0));
    }

    @Test
    void framesFromBeforeTheRecordingAreNoLoss() throws Exception {
        long sent = bench.tx().seconds(0.02).run().status().frames().sent().orElseThrow();
        bench.tape.tape.subList(0, bench.tape.dataFrames().get(5)).clear();
        assertThat(bench.rx().run().status().frames())
                .isEqualTo(new LinkStatus.Frames(OptionalLong.empty(), sent - 5, 0, 0, 0));
    }

    @Test
    void aRealTimeSourceDropsWholeFramesAndARecordingWaits() throws Exception {
        long sent = bench.tx().seconds(0.4).run().status().frames().sent().orElseThrow();
        AtomicBoolean stalled = new AtomicBoolean(true);
        AtomicBoolean reached = new AtomicBoolean();
        bench.install(new Scripted("slow", () -> (frame, payload) -> {
            while (frame.sequence() == 5 && stalled.get()) {
                reached.set(true);
                SwapTest.sleep(1);
            }
        }));
        Bench.Running replay = bench.rx().set("receiver=slow").start();
        replay.await(status -> status.frames().ok() == 5);
        SwapTest.sleep(200);
        stalled.set(false);
        assertNothingLost(replay.result().get());

        stalled.set(true);
        reached.set(false);
        bench.device.realTime = true;
        Bench.Running live = bench.rx().radio("device").set("receiver=slow").start();
        int beforeFrame400 = bench.tape.dataFrames().get(400);
        bench.device.tape.addAll(bench.tape.tape.subList(0, 10));
        live.await(status -> reached.get());
        bench.device.tape.addAll(bench.tape.tape.subList(10, beforeFrame400));
        // Five are decoded, and the queue holds 256.
        live.await(status -> status.frames().dropped() == 400 - 5 - 256);
        stalled.set(false);
        live.await(status -> status.frames().ok() == 5 + 256);
        bench.device.tape.addAll(bench.tape.tape.subList(beforeFrame400, bench.tape.tape.size()));
        live.await(status -> status.frames().sent().isPresent());
        assertThat(live.stop().status().frames())
                .isEqualTo(new LinkStatus.Frames(OptionalLong.of(sent), sent - 139, 0, 139, 139));
    }

    @Test
    void aRequestToStopWaitsForASlowReceiverOnLoopback() throws Exception {
        AtomicBoolean stalled = new AtomicBoolean(true);
        bench.install(new Scripted("slow", () -> (frame, payload) -> {
            while (frame.sequence() == 5 && stalled.get()) {
                SwapTest.sleep(1);
            }
        }));
        Bench.Running link = bench.link().set("receiver=slow").start();
        // The queues hold no more, so the transmitter now waits.
        link.await(status -> status.frames().sent().orElseThrow() > 5 + 2 + 4);

        link.control().stop();
        SwapTest.sleep(2200); // Longer than Ctrl-C waits.
        stalled.set(false);

        assertNothingLost(link.result().get());
    }

    @Test
    void aReceiverFollowsTheAnnouncedScheme() throws Exception {
        long sent = bench.tx()
                .set("modulation=16qam", "code=conv")
                .seconds(1.5)
                .run()
                .status()
                .frames()
                .sent()
                .orElseThrow();
        assertNothingLost(bench.rx().run());
        assertThat(bench.told).singleElement().asString().contains("Following", "qpsk to 16qam", "conv");

        bench.uninstall("16qam");
        assertThat(bench.rx().run().status().frames().bad()).isEqualTo(sent);
        assertThat(bench.told).anyMatch(text -> text.contains("cannot follow"));
    }

    @Test
    void aFailingRadioStopsEverythingInOrder() throws Exception {
        bench.device.failingWrite = 100;
        LinkResult result = bench.link().radio("device").record("tape").run();
        assertThat(result.problems()).containsExactly("The radio device is gone.");
        assertThat(bench.events).containsSubsequence("tape finishes", "tape closes", "device closes");
        LinkStatus.Frames frames = result.status().frames();
        assertThat(frames.ok() + frames.bad() + frames.lost())
                .isEqualTo(frames.sent().orElseThrow());
        assertThat(bench.folder.resolve("out/link.json")).content().contains("The radio device is gone.");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theSteadyStateAllocatesNothing(int threads) throws Exception {
        bench.threads = threads;
        Path file = bench.folder.resolve("file");
        try (RandomAccessFile hole = new RandomAccessFile(file.toFile(), "rw")) {
            hole.setLength(4L << 30);
        }
        Bench.Running link = bench.link()
                .send(file)
                .receive(bench.folder.resolve("copy"))
                .set("receiver=mmse,zf")
                .start();
        link.awaitMoreFrames(3000);
        long allocated = -1;
        // The compiler and a growing pool may each allocate, at any time.
        for (int round = 0; round < 100 && allocated != 0; round++) {
            long before = allocatedByTheLink();
            link.awaitMoreFrames(3000);
            allocated = allocatedByTheLink() - before;
        }
        link.stop();

        assertThat(allocated).isZero();
    }

    private static long allocatedByTheLink() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return SwapTest.linkThreads().stream()
                .mapToLong(thread -> threads.getThreadAllocatedBytes(thread.getId()))
                .sum();
    }
}
