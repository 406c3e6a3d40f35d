package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.smradio.host.modem.Symbols;

/** What goes wrong with the receiver's second instance stays there. */
class InspectionTest extends BenchTest {
    private Bench.Running startWith(Runnable whenInspected) throws Exception {
        bench.install(new Scripted("mine", () -> (frame, payload) -> {
            if (Thread.currentThread().getName().endsWith("inspector")) {
                whenInspected.run();
            }
        }));
        return bench.link().set("receiver=mine").hangSeconds(600).start();
    }

    private static Optional<Symbols> inspect(LinkControl link) throws InterruptedException {
        return link.inspect(link.modem().newFrame(), Optional.empty());
    }

    @Test
    void oneThatHangsHoldsUpNeitherFramesNorASwap() throws Exception {
        CountDownLatch hangs = new CountDownLatch(1);
        Bench.Running link = startWith(() -> {
            hangs.countDown();
            SwapTest.sleep(600_000);
        });
        FutureTask<Optional<Symbols>> look = new FutureTask<>(() -> inspect(link.control()));
        new Thread(look).start();
        hangs.await();

        link.awaitMoreFrames(20);
        link.control().set(List.of("receiver=zf"));

        assertThat(look.get()).isEmpty();
        assertNothingLost(link.stop());
    }

    @Test
    void oneThatThrowsIsNotAskedAgain() throws Exception {
        AtomicInteger calls = new AtomicInteger();
        Bench.Running link = startWith(() -> {
            throw new IllegalStateException("slip " + calls.incrementAndGet());
        });

        assertThat(inspect(link.control())).isEmpty();
        assertThat(inspect(link.control())).isEmpty();

        assertThat(calls).hasValue(1);
        link.awaitMoreFrames(5);
        assertThat(link.control().status().swapCount()).isZero();
        assertNothingLost(link.stop());
    }
}
