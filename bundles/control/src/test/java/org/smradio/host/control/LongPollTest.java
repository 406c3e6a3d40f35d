package org.smradio.host.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LongPollTest {
    private static final Reply ANSWER = Reply.text("text/plain", "");

    private static CompletableFuture<Void> await(LongPoll poll) throws Exception {
        Reply.Later later = (Reply.Later) poll.await(() -> ANSWER);
        assertThat(later.source().get()).isSameAs(ANSWER);
        return later.due();
    }

    @Test
    void aLimitedNumberWaitAndAllHearOfTheEnd() throws Exception {
        LongPoll poll = new LongPoll(Duration.ofHours(1));
        List<CompletableFuture<Void>> waiting = new ArrayList<>();
        while (waiting.size() < Limits.WAITING) {
            waiting.add(await(poll));
        }
        assertThat(waiting).noneMatch(CompletableFuture::isDone);
        assertThat(((Reply.Whole) poll.await(() -> ANSWER)).status()).isEqualTo(503);

        poll.end();

        assertThat(waiting).allSatisfy(each -> assertThat(each).isCompleted());
        assertThat(poll.await(() -> ANSWER)).isSameAs(ANSWER);
    }

    @Test
    void thoseThatHaveWaitedLongEnoughGiveUpTheirPlaces() throws Exception {
        LongPoll poll = new LongPoll(Duration.ofMillis(1));
        for (int i = 0; i <= Limits.WAITING; i++) {
            await(poll).join();
        }
    }
}
