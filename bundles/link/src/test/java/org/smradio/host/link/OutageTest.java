package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Samples;

/** What the counts and the warnings say while no frames come. */
class OutageTest extends BenchTest {
    private static final int RATE = 240_000;
    private static final int FRAMES_A_SECOND = RATE / (FakeModem.HEAD + FakeModem.QPSK_CAPACITY + FakeModem.CRC);
    private static final String WARNING = "No frame has been found since";

    @ParameterizedTest(name = "a file: {0}")
    @ValueSource(booleans = {false, true})
    void rxCountsAnOutageAsItPassesAndExactlyAfterwards(boolean file) throws Exception {
        Bench.Command tx = file
                ? bench.tx().send(bench.randomFile("in", 500_000))
                : bench.tx().seconds(2);
        long sent = tx.run().status().frames().sent().orElseThrow();
        List<Integer> frames = bench.tape.dataFrames();
        bench.tape.erase(
                IntStream.range(frames.get(100), frames.get(1600)).boxed().toList());
        Bench.Running live = bench.rx().radio("device").start();
        bench.device.tape.addAll(bench.tape.tape.subList(0, frames.get(100 + FRAMES_A_SECOND)));
        live.await(status -> status.frames().ok() == 100 && status.frames().lost() > FRAMES_A_SECOND - 5);
        LinkStatus during = live.control().status();
        assertThat(during.frames().lost()).isLessThanOrEqualTo(FRAMES_A_SECOND);
        assertThat(during.warnings()).singleElement().asString().contains(WARNING + " 0.09 s");
        assertThat(during.latest().snrDb()).isNaN();
        bench.device.tape.addAll(bench.tape.tape.subList(bench.device.tape.size(), bench.tape.tape.size()));
        live.await(
                status -> status.frames().sent().isPresent() && status.frames().ok() == sent - 1500);
        LinkStatus after = live.stop().status();
        assertThat(after.frames()).isEqualTo(new LinkStatus.Frames(OptionalLong.of(sent), sent - 1500, 0, 1500, 0));
        assertThat(after.latest().snrDb()).isCloseTo(25, within(1e-9));
        assertThat(bench.told).anyMatch(text -> text.contains("back") && text.contains("1500 frame(s)"));
    }

    @Test
    void linkCountsAnOutageAsItPasses() throws Exception {
        Bench.Running link = bench.link().start();
        link.awaitMoreFrames(20);
        link.control().set(List.of("front_end.tx_gains_db=[-50]"));
        link.await(status -> status.frames().lost() > FRAMES_A_SECOND);
        assertThat(link.control().status().latest().snrDb()).isNaN();
        assertThat(bench.told).singleElement().asString().contains(WARNING);
        assertThat(link.control().set(List.of("front_end.tx_gains_db=[0]")).summary())
                .isEqualTo("front_end.tx_gains_db [-50] to [0]");
        link.awaitMoreFrames(20);
        long lost = link.control().status().frames().lost();
        assertThat(link.stop().status().frames().lost()).isEqualTo(lost);
    }

    @Test
    void aLinkThatNeverHearsItselfIsInAnOutage() throws Exception {
        bench.link().set("front_end.tx_gains_db=[-50]").seconds(1).run();
        assertThat(bench.told.get(0)).contains(WARNING);
    }

    @Test
    void aRecordingThatEndsInAnOutageCountsIt() throws Exception {
        long sent = bench.tx().seconds(0.2).run().status().frames().sent().orElseThrow();
        bench.tape.erase(IntStream.range(bench.tape.dataFrames().get(50), bench.tape.tape.size())
                .boxed()
                .toList());
        assertThat(bench.rx().run().status().frames())
                .isEqualTo(new LinkStatus.Frames(OptionalLong.empty(), 50, 0, sent - 50, 0));
    }

    @Test
    void aTransmitterThatHasStoppedIsNoOutage() throws Exception {
        bench.tx().seconds(0.02).run();
        addSilence(5);
        LinkResult result = bench.rx().run();
        assertNothingLost(result);
        assertThat(bench.told).isEmpty();
        assertThat(result.status().latest().snrDb()).isNaN();
    }

    @Test
    void aPauseAfterAShortFrameIsNoOutageUntilTheNoticesFailToo() throws Exception {
        bench.tx().send(bench.randomFile("in", 1000)).run();
        List<Integer> frames = bench.tape.dataFrames();
        bench.tape
                .tape
                .subList(frames.get(frames.size() - 1) + 1, bench.tape.tape.size())
                .clear();
        addSilence(2);
        assertThat(bench.rx().run().status().frames().lost()).isZero();
        assertThat(bench.told).noneMatch(text -> text.contains(WARNING));
        addSilence(2);
        assertThat(bench.rx().run().status().frames().lost()).isZero();
        assertThat(bench.told).anyMatch(text -> text.contains(WARNING));
    }

    @Test
    void aRadioThatFallsSilentIsNamed() throws Exception {
        bench.tx().seconds(0.02).run();
        bench.device.realTime = true;
        Bench.Running live = bench.rx().radio("device").start();
        bench.device.tape.addAll(bench.tape.tape.subList(0, 10));
        live.await(status -> !status.warnings().isEmpty());
        assertThat(live.control().status().latest().snrDb()).isNaN();
        assertThat(live.stop().status().warnings()).singleElement().asString().contains("no samples");
    }

    private void addSilence(int seconds) {
        Samples silence = new Samples(1, RATE / 100);
        silence.setLength(silence.capacity());
        IntStream.range(0, 100 * seconds).forEach(i -> bench.tape.tape.add(silence));
    }
}
