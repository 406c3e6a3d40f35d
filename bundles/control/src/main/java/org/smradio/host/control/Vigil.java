package org.smradio.host.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;

/** Requests that wait for the link's end. The port closes with the link, so a client that only polls would miss it. */
final class Vigil {
    private final Duration patience;
    private final List<CompletableFuture<Void>> waiting = new ArrayList<>();
    private boolean ended;

    Vigil(Duration patience) {
        this.patience = patience;
    }

    /** Answers at the end, or when its patience is over. */
    synchronized Reply await(Supplier<Reply> answer) {
        if (ended) {
            return answer.get();
        }
        waiting.removeIf(CompletableFuture::isDone);
        if (waiting.size() == Limits.WAITING) {
            return Reply.error(
                    HttpStatus.SERVICE_UNAVAILABLE_503,
                    "%d requests are already waiting for the link's end.".formatted(Limits.WAITING),
                    "Try again in %d s.".formatted(patience.toSeconds()));
        }
        CompletableFuture<Void> over = new CompletableFuture<>();
        waiting.add(over);
        return Reply.later(over.completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenApply(nothing -> answer.get()));
    }

    synchronized void end() {
        ended = true;
        waiting.forEach(over -> over.complete(null));
    }
}
