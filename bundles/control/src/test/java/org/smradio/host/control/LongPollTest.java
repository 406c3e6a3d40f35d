package org.smradio.host.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LongPollTest {
    private static final Reply ANSWER = Reply.text("text/plain", "");

    private static CompletableFuture<Reply> await(LongPoll poll) {
        return poll.await(() -> ANSWER).pending().orElseThrow().toCompletableFuture();
    }

    @Test
    void aLimitedNumberWaitAndAllHearOfTheEnd() {
        LongPoll poll = new LongPoll(Duration.ofHours(1));
        List<CompletableFuture<Reply>> waiting =
                Stream.generate(() -> await(poll)).limit(Limits.WAITING).toList();
        assertThat(waiting).noneMatch(CompletableFuture::isDone);
        assertThat(poll.await(() -> ANSWER).status()).isEqualTo(503);

        poll.end();

        assertThat(waiting).allSatisfy(each -> assertThat(each).isCompletedWithValue(ANSWER));
        assertThat(poll.await(() -> ANSWER)).isSameAs(ANSWER);
    }

    @Test
    void thoseThatHaveWaitedLongEnoughGiveUpTheirPlaces() {
        LongPoll poll = new LongPoll(Duration.ofMillis(1));
        for (int i = 0; i <= Limits.WAITING; i++) {
            assertThat(await(poll).join()).isSameAs(ANSWER);
        }
    }
}
