package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.smradio.api.BadInputException;
import org.smradio.host.link.swap.Swap;
import org.smradio.plugins.receivers.EpPlugin;

/** Receivers that are compared side by side: which frames each gets, and under which name they are counted. */
class ComparisonTest extends BenchTest {
    private static long frames(LinkStatus.Counts counts) {
        return counts.framesOk() + counts.framesBad();
    }

    private static List<String> labels(LinkStatus status) {
        return status.receivers().stream().map(LinkStatus.ReceiverStatus::label).toList();
    }

    @Test
    void aRecordingWaitsForASlowShadowAlsoAcrossAChangeOfScheme() throws Exception {
        Bench.Running link = bench.link().record("tape").start();
        link.awaitMoreFrames(30);
        link.control().set(List.of("modulation=16qam"));
        link.awaitMoreFrames(30);
        link.stop();
        bench.install(new Scripted("slow", () -> (frame, payload) -> LockSupport.parkNanos(2_000_000)));

        LinkStatus replay = bench.rx().set("receiver=mmse,slow").run().status();

        assertThat(replay.swapCount()).isOne();
        assertThat(replay.receivers()).hasSize(2).allSatisfy(receiver -> {
            assertThat(receiver.total().framesSkipped()).isZero();
            assertThat(receiver.total().framesOk()).isEqualTo(replay.frames().ok());
            assertThat(receiver.total().bits()).isEqualTo(replay.payload().bits());
        });
    }

    @Test
    void aShadowThatFailsDoesNotHoldUpARecording() throws Exception {
        bench.tx().seconds(0.05).run();
        bench.install(Scripted.failingAfter("broken", 3, (frame, payload) -> {
            throw new IllegalStateException("a slip");
        }));

        LinkStatus replay = bench.rx().set("receiver=mmse,broken").run().status();

        assertThat(replay.receivers().get(1).total().framesSkipped())
                .isEqualTo(replay.frames().ok() - 2);
        assertThat(replay.receivers().get(1).failure()).get().asString().contains("a slip");
    }

    @Test
    void aFailedShadowGetsAnotherChanceOnlyWhenTheUserNamesIt() throws Exception {
        bench.install(Scripted.failingAfter("broken", 3, (frame, payload) -> {
            throw new IllegalStateException("a slip");
        }));
        Bench.Running link = bench.link().set("receiver=mmse,broken").start();
        link.await(status -> status.warnings().size() == 1);

        link.control().set(List.of("modulation=16qam"));
        link.awaitMoreFrames(20);
        assertThat(link.control().status().receivers().get(1).total().framesOk())
                .isEqualTo(2);

        link.control().set(List.of("receiver=mmse,broken"));
        link.await(status -> status.warnings().size() == 2);
        assertThat(link.stop().status().receivers().get(1).total().framesOk()).isEqualTo(5);
    }

    @Test
    void eachBuildHasItsOwnCountsThoughItsVersionIsTheSame() throws Exception {
        bench.install(new Scripted("mine", () -> (frame, payload) -> payload[9] ^= 1));
        Bench.Running link = bench.link().set("receiver=mine").start();
        link.await(status -> status.frames().bad() > 5);
        bench.uninstall("mine");
        bench.install(Scripted.good("mine"));
        link.control().pluginsChanged("mine was updated");
        link.awaitMoreFrames(5);

        LinkStatus status = link.stop().status();

        assertThat(labels(status)).containsExactly("mine (build 2)", "mine (build 1)");
        assertThat(status.receivers().get(0).total().bitErrors()).isZero();
        assertThat(status.receivers().get(1).total().bitErrors())
                .isEqualTo(status.frames().bad());
    }

    @Test
    void rowsOfOneReceiverAreNamedByWhatDiffers() throws Exception {
        bench.install(new EpPlugin());
        Bench.Running link = bench.link()
                .set("estimator=smoothed", "receiver=[{type: ep, iterations: 2}, {type: ep, iterations: 3}, zf, zf]")
                .start();
        assertThat(labels(link.control().status()))
                .containsExactly("ep (iterations: 2)", "ep (iterations: 3)", "zf", "zf (copy 2)");

        link.control().set(List.of("receiver=zf", "estimator=ls"));

        assertThat(labels(link.stop().status()))
                .startsWith("zf (estimator ls)")
                .contains("ep (iterations: 2)", "zf (estimator smoothed)");
    }

    @Test
    void aLaggingShadowCountsOnlyTheFramesAfterASwapAsSinceIt() throws Exception {
        Semaphore permits = new Semaphore(1);
        bench.install(new Scripted("lagging", () -> (frame, payload) -> permits.acquireUninterruptibly()));
        Bench.Running link = bench.link().set("receiver=mmse,lagging").start();
        link.awaitMoreFrames(20);
        Swap swap = link.control().set(List.of("snr_db=60"));
        permits.release(Integer.MAX_VALUE / 2);
        link.awaitMoreFrames(20);

        LinkStatus status = link.stop().status();

        long sinceSwap = status.frames().ok() - swap.frame().orElseThrow();
        assertThat(status.receivers())
                .allSatisfy(receiver -> assertThat(frames(receiver.sinceSwap())
                                + receiver.sinceSwap().framesSkipped())
                        .isEqualTo(sinceSwap));
    }

    @Test
    void aChangeIsRefusedIfItsKeyHasChangedSinceTheCallerLooked() throws Exception {
        Bench.Running link = bench.link().start();
        link.control().set(List.of("receiver=mmse,zf", "snr_db=50"));

        for (String stale : List.of("receiver=zf", "snr_db=40", "ebn0_db=40")) {
            assertThatThrownBy(() -> link.control().set(List.of(stale), 0))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("in the meantime");
        }
        link.control().set(List.of("estimator=ls"), 0);
        link.control().set(List.of("receiver=zf"), 1);

        assertThat(link.stop().status().swapCount()).isEqualTo(3);
    }
}
