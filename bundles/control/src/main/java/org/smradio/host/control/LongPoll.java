package org.smradio.host.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;

/** Long polls for the link's end. The port closes with the link, so a client that polls the status would miss it. */
final class LongPoll {
    private final Duration timeout;
    private final List<CompletableFuture<Void>> waiting = new ArrayList<>();
    private boolean ended;

    LongPoll(Duration timeout) {
        this.timeout = timeout;
    }

    /** Answers when the link ends, or at the time-out. */
    synchronized Reply await(Supplier<Reply> answer) {
        if (ended) {
            return answer.get();
        }
        waiting.removeIf(CompletableFuture::isDone);
        if (waiting.size() == Limits.WAITING) {
            return Reply.error(
                    HttpStatus.SERVICE_UNAVAILABLE_503,
                    "%d requests are already waiting for the link's end.".formatted(Limits.WAITING),
                    "Try again in %d s.".formatted(timeout.toSeconds()));
        }
        CompletableFuture<Void> over = new CompletableFuture<>();
        waiting.add(over);
        return Reply.later(over.completeOnTimeout(null, timeout.toMillis(), TimeUnit.MILLISECONDS)
                .thenApply(nothing -> answer.get()));
    }

    synchronized void end() {
        ended = true;
        waiting.forEach(over -> over.complete(null));
    }
}
