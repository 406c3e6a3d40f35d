package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Streams that start or end in the middle of a transmission. */
class ReplayTest extends BenchTest {
    @Test
    void aCutRecordingIsDecodedToItsEndAndFails() throws Exception {
        bench.tx().seconds(0.1).run();
        bench.tape
                .tape
                .subList(bench.tape.dataFrames().get(40), bench.tape.tape.size())
                .clear();
        bench.tape.cutShort = true;
        LinkResult result = bench.rx().run();
        assertThat(result.status().frames().ok()).isEqualTo(40);
        assertThat(result.problems()).containsExactly("The tape is cut short.");
    }

    @Test
    void aLaterNoticeGivesTheSchemeOfTheFirstFrames() throws Exception {
        long left = recordLate(1.5);
        bench.tape.description = "";
        assertThat(bench.rx().run().status().frames()).isEqualTo(onlyGood(left));
    }

    @Test
    void withoutANoticeTheDescriptionGivesTheScheme() throws Exception {
        long left = recordLate(0.1);
        assertThat(bench.rx().run().status().frames()).isEqualTo(onlyGood(left));
        bench.tape.description = "";
        LinkResult unknown = bench.rx().run();
        assertThat(unknown.status().frames()).isEqualTo(onlyGood(0));
        assertThat(unknown.problems()).singleElement().asString().contains("No frame could be read");
    }

    @Test
    void aLateReceiverLeavesOutTheFramesWhoseSchemeItCannotKnow() throws Exception {
        long left = recordLate(1.5);
        bench.device.tape.addAll(bench.tape.tape);
        List<Integer> places = bench.tape.dataFrames();
        long unannounced = IntStream.range(0, places.size())
                .filter(i -> places.get(i) == i)
                .count();
        Bench.Running live = bench.rx().radio("device").start();
        live.await(status -> status.frames().ok() == left - unannounced);
        assertThat(live.stop().status().frames()).isEqualTo(onlyGood(left - unannounced));
        assertThat(bench.told).anyMatch(text -> text.contains("are ignored"));
    }

    /** With another scheme than the file's, and from the sixth frame on. Returns the frames on the tape. */
    private long recordLate(double seconds) throws Exception {
        bench.tx().set("modulation=16qam", "code=conv").seconds(seconds).run();
        bench.tape.tape.subList(0, bench.tape.dataFrames().get(5)).clear();
        return bench.tape.dataFrames().size();
    }

    private static LinkStatus.Frames onlyGood(long frames) {
        return new LinkStatus.Frames(OptionalLong.empty(), frames, 0, 0, 0);
    }
}
