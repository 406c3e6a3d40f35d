package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.modem.Frame;

/** Frames that are decoded on several threads. */
class ParallelDecodingTest extends BenchTest {
    @ParameterizedTest
    @ValueSource(strings = {"gated", "mmse,gated"})
    void laterFramesFinishFirstAndAreDeliveredInOrder(String receivers) throws Exception {
        Path file = bench.randomFile("file", 10_000);
        bench.tx().send(file).run();
        CountDownLatch observed = new CountDownLatch(1);
        CountDownLatch overtaken = new CountDownLatch(2);
        bench.install(new Scripted("gated", () -> (frame, payload) -> {
            // On fewer than three threads, frame 1 would wait for ever.
            if (frame.sequence() == 1) {
                await(observed);
                await(overtaken);
            } else if (frame.sequence() == 2 || frame.sequence() == 3) {
                overtaken.countDown();
            }
        }));
        bench.threads = 3;
        Path copy = bench.folder.resolve("copy");
        Bench.Running link =
                bench.rx().set("receiver=" + receivers).receive(copy).start();
        List<Integer> seen = Collections.synchronizedList(new ArrayList<>());
        link.control().addObserver(new FrameObserver() {
            @Override
            public void frame(Frame frame, byte[] payload, boolean good) {
                seen.add(frame.sequence());
            }
        });
        observed.countDown();

        LinkResult result = link.result().get();

        assertNothingLost(result);
        assertThat(bench.told).isEmpty();
        assertThat(copy).hasSameBinaryContentAs(file);
        int frames = (int) result.status().frames().ok();
        assertThat(seen)
                .contains(frames - 1)
                .isEqualTo(IntStream.range(seen.get(0), frames).boxed().toList());
        assertThat(result.status().receivers())
                .allMatch(receiver -> receiver.total().framesOk() == frames);
    }

    @Test
    void aRecordingGivesTheSameResultsOnAnyNumberOfThreads() throws Exception {
        Bench.Running link = bench.link().record("tape").start();
        for (String change : List.of("modulation=16qam", "code=conv", "modulation=qpsk")) {
            link.awaitMoreFrames(20);
            link.control().set(List.of(change));
        }
        link.awaitMoreFrames(20);
        link.stop();
        bench.install(new Scripted("sloppy", () -> (frame, payload) -> payload[9] ^= (byte) (frame.sequence() % 3)));
        bench.install(failingOn("brittle", 11));
        bench.install(failingOn("broken", 7));

        List<List<Object>> results = new ArrayList<>();
        for (int threads : List.of(1, 2, 3, 7)) {
            bench.threads = threads;
            LinkStatus status =
                    bench.rx().set("receiver=brittle,sloppy,broken").run().status();
            assertThat(status.frames().ok()).isEqualTo(status.frames().sent().orElseThrow());
            assertThat(status.swaps()).hasSize(4);
            assertThat(status.swaps().get(0).frame()).hasValue(11);
            List<Object> result = new ArrayList<>(List.of(status.frames(), status.payload()));
            status.swaps().forEach(swap -> result.add(List.of(swap.summary(), swap.frame())));
            for (LinkStatus.ReceiverStatus receiver : status.receivers()) {
                LinkStatus.Counts counts = receiver.total();
                result.add(List.of(
                        receiver.label(),
                        counts.framesOk(),
                        counts.framesBad(),
                        counts.framesSkipped(),
                        counts.bitErrors()));
            }
            results.add(result);
        }

        assertThat(results).containsOnly(results.get(0));
    }

    @Test
    void aReceiverThatCanBeBuiltOnlyOnceRunsOnOneThread() throws Exception {
        AtomicBoolean built = new AtomicBoolean();
        bench.install(new Scripted("single", () -> {
            if (built.getAndSet(true)) {
                throw new IllegalStateException("in use");
            }
            return (frame, payload) -> {};
        }));
        bench.threads = 3;

        assertNothingLost(bench.link().set("receiver=single").seconds(0.02).run());
        assertThat(bench.told).singleElement().asString().contains("1 of 3 threads", "in use");
    }

    @Test
    void aReceiverThatFillsTheHeapRunsOnOneThread() throws Exception {
        AtomicInteger instances = new AtomicInteger();
        AtomicReference<byte[]> table = new AtomicReference<>();
        bench.install(new Scripted("large", () -> {
            instances.incrementAndGet();
            for (long megabytes = (Runtime.getRuntime().maxMemory() >> 20) / 4; megabytes > 0; megabytes--) {
                table.set(new byte[1 << 20]);
            }
            return (frame, payload) -> {};
        }));
        bench.threads = 3;

        assertNothingLost(bench.link().set("receiver=large").seconds(0.02).run());
        assertThat(instances).hasValue(1);
        assertThat(bench.told).singleElement().asString().contains("1 of 3 threads", "-Xmx");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 65})
    void aNumberOfThreadsOutOfRangeIsRefused(int threads) {
        bench.threads = threads;
        assertThatThrownBy(() -> bench.link().run())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--threads " + threads);
    }

    private static Scripted failingOn(String name, int sequence) {
        return new Scripted(name, () -> (frame, payload) -> {
            if (frame.sequence() == sequence) {
                throw new IllegalStateException("a slip");
            }
        });
    }

    private static void await(CountDownLatch gate) {
        try {
            gate.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
