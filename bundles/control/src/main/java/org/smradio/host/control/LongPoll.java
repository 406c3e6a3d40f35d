package org.smradio.host.control;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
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
    synchronized Reply await(Reply.Source answer) throws IOException, InterruptedException {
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
        return new Reply.Later(over.completeOnTimeout(null, timeout.toMillis(), TimeUnit.MILLISECONDS), answer);
    }

    synchronized void end() {
        ended = true;
        waiting.forEach(over -> over.complete(null));
    }
}
