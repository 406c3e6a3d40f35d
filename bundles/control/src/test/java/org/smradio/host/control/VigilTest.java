package org.smradio.host.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class VigilTest {
    private static final Reply ANSWER = Reply.text("text/plain", "");

    private static CompletableFuture<Reply> await(Vigil vigil) {
        return vigil.await(() -> ANSWER).pending().orElseThrow().toCompletableFuture();
    }

    @Test
    void aLimitedNumberWaitAndAllHearOfTheEnd() {
        Vigil vigil = new Vigil(Duration.ofHours(1));
        List<CompletableFuture<Reply>> waiting =
                Stream.generate(() -> await(vigil)).limit(Limits.WAITING).toList();
        assertThat(waiting).noneMatch(CompletableFuture::isDone);
        assertThat(vigil.await(() -> ANSWER).status()).isEqualTo(503);

        vigil.end();

        assertThat(waiting).allSatisfy(each -> assertThat(each).isCompletedWithValue(ANSWER));
        assertThat(vigil.await(() -> ANSWER)).isSameAs(ANSWER);
    }

    @Test
    void thoseThatHaveWaitedLongEnoughGiveUpTheirPlaces() {
        Vigil vigil = new Vigil(Duration.ofMillis(1));
        for (int i = 0; i <= Limits.WAITING; i++) {
            assertThat(await(vigil).join()).isSameAs(ANSWER);
        }
    }
}
